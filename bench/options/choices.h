/* What the options ask for, in the types of the layers below. */
#ifndef AMMIX_CHOICES_H
#define AMMIX_CHOICES_H

#include "bench/options/options.h"
#include "inputs/measurements/measurements.h"
#include "inputs/models/model_choice.h"
#include "inputs/state_tables/state_table.h"

enum unit_set chosen_units(const struct options *options, enum option_id id,
                           enum unit_set otherwise);

/* Those of --columns, or else of the comma-separated `otherwise`. */
struct display *chosen_columns(const struct options *options, const char *otherwise,
                               enum unit_set units, size_t *count);

/* That of the command line, with a note where a list may be a number with a decimal comma. */
struct grid chosen_grid(const struct options *options);

/* Ends the program unless the grid fixes a state, or is a composition that gives all of --columns.
 */
void require_inputs_of_columns(const struct options *options, const struct grid *grid,
                               const struct chosen_model *model);

ammix_datum chosen_datum(const struct options *options);

/* From --model or --models, or else the comma-separated `otherwise`. A group gives its models. */
struct words chosen_model_texts(const struct options *options, const char *otherwise);

struct model_list chosen_models(const struct options *options, const char *otherwise);

struct chosen_model *chosen_single_model(const struct options *options, ammix_datum datum);

struct chosen_model *chosen_reference(const struct options *options);

/* From --map, --decimal, --data-units and --atmosphere. */
struct file_rules *chosen_file_rules(const struct options *options);

/* Marks the points that --where and --exclude leave out, and warns if the others seem misread. */
void apply_chosen_conditions(struct measurements *data, const struct options *options);

/* From --data and the options that say what its files hold. */
struct data_request chosen_data(const struct options *options);

/* For the tables that stand for models. */
struct data_request chosen_table_reading(const struct options *options);

/* For a file of states. */
struct state_request chosen_states(const struct options *options, const char *path,
                                   const struct grid *constants);

/* The model that supplies a quantity which --where or --by names, and the points do not hold. */
const struct chosen_model *chosen_judge(const struct measurements *data,
                                        const struct options *options);

#endif
