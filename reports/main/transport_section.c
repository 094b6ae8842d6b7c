#include "reports/main/transport_section.h"

#include "plots/charts/diagrams/diagrams.h"
#include "tables/text/template.h"

#define TEMPLATE "reports/main/main.html"

static const struct {
    const char *property, *grid;
    const char *rules[2], *titles[2];
} comparisons[] = {{"viscosity",
                    "T=300,350,400 Q=0 x=0..1:51",
                    {"conde", "el-sayed"},
                    {"Conde-Petit", "El-Sayed"}},
                   {"surface_tension",
                    "T=280,340,400 Q=0 x=0..1:51",
                    {"corresponding", "same-T"},
                    {"corresponding", "same-T"}},
                   {"conductivity", "T=300,350,400 Q=0 x=0..1:51", {NULL}, {"Conde-Petit"}}};

void add_transport_section(struct page *page, enum unit_set units) {
    add_section(page, FILL_LINE(TEMPLATE, "transport_heading"));
    add_html(page, FILL(TEMPLATE, "transport"));
    for (size_t i = 0; i < COUNT_OF(comparisons); i++) {
        const char *property = comparisons[i].property;
        struct chosen_model retitled[2];
        struct chosen_model *models[2] = {&retitled[0], &retitled[1]};
        struct diagram_request request = {.models = {models, 0}, .units = units};
        for (int k = 0; k < 2 && comparisons[i].titles[k]; k++) {
            const char *rule = comparisons[i].rules[k];
            retitled[k] = *open_model(rule ? formatted("%s:%s=%s", DEFAULT_MODEL, property, rule)
                                           : DEFAULT_MODEL,
                                      AMMIX_DATUM_IAPWS);
            retitled[k].title = comparisons[i].titles[k];
            request.models.count++;
        }
        const struct grid grid = grid_from_text(comparisons[i].grid);
        const struct figure figure =
            property_figure(&request, &grid, 0, split_escaped(property, ','));
        add_figure(page, formatted("transport-%s", property),
                   FILL_LINE(TEMPLATE, formatted("%s_caption", property)), &figure);
    }
}
