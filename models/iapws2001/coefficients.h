/* IAPWS G4-01 (2001); Tillner-Roth and Friend, J. Phys. Chem. Ref. Data 27, 63 (1998). */
#ifndef AMMIX_IAPWS2001_COEFFICIENTS_H
#define AMMIX_IAPWS2001_COEFFICIENTS_H

#include "helmholtz/terms.h"
#include "iapws2001/kernels.h"

/* Table 1 */
#define AMMONIA_REDUCING_T 405.40
#define AMMONIA_REDUCING_MASS_DENSITY 225.0

/* Table 3: the reducing functions, and the exponent of the departure function's weight. */
static const struct mixing_rule published_rule = {
    .kT = 0.9648407, .kV = 1.2395117, .alpha = 1.125455, .beta = 0.8978069, .gamma = 0.5248379};

/* Table 3: the departure function. a, t, d, e, in three groups by the power of x before them. */
enum { FIRST_TERM_IN_X = 6, FIRST_TERM_IN_X2 = 13 };
// clang-format off
static const struct power_term departure_terms[DEPARTURE_TERMS] = {
    { -1.855822e-2,  1.5,  4, 0}, /* 1 */
    {  5.258010e-2,  0.5,  5, 1}, /* 2 */
    { 3.552874e-10,  6.5, 15, 1}, /* 3 */
    {  5.451379e-6, 1.75, 12, 1}, /* 4 */
    {-5.998546e-13,   15, 12, 1}, /* 5 */
    { -3.687808e-6,    6, 15, 2}, /* 6 */
    {   0.2586192,  -1,  4, 1}, /* 7 */
    {-1.368072e-8,   4, 15, 1}, /* 8 */
    { 1.226146e-2, 3.5,  4, 1}, /* 9 */
    {-7.181443e-2,   0,  5, 1}, /* 10 */
    { 9.970849e-2,  -1,  6, 2}, /* 11 */
    {1.0584086e-3,   8, 10, 2}, /* 12 */
    {  -0.1963687, 7.5,  6, 2}, /* 13 */
    {-0.7777897, 4, 2, 2}, /* 14 */
};
// clang-format on

/* Table A1: ammonia, by Tillner-Roth, Harms-Watzenberg and Baehr (1993). a, t, d, e */
// clang-format off
static const struct power_term ammonia_terms[] = {
    {   -1.8588140,  1.5,  1, 0}, /* 1 */
    { 4.5544310e-2, -0.5,  2, 0}, /* 2 */
    { 7.2385480e-1,  0.5,  1, 0}, /* 3 */
    { 1.2294700e-2,    1,  4, 0}, /* 4 */
    {2.1418820e-11,    3, 15, 0}, /* 5 */
    {-1.4300200e-2,    0,  3, 1}, /* 6 */
    { 3.4413240e-1,    3,  3, 1}, /* 7 */
    {-2.8735710e-1,    4,  1, 1}, /* 8 */
    { 2.3525890e-5,    4,  8, 1}, /* 9 */
    {-3.4971110e-2,    5,  2, 1}, /* 10 */
    { 1.8311170e-3,    5,  8, 2}, /* 11 */
    { 2.3978520e-2,    3,  1, 2}, /* 12 */
    {-4.0853750e-2,    6,  1, 2}, /* 13 */
    { 2.3792750e-1,    8,  2, 2}, /* 14 */
    {-3.5489720e-2,    8,  3, 2}, /* 15 */
    {-1.8237290e-1,   10,  2, 2}, /* 16 */
    { 2.2815560e-2,   10,  4, 2}, /* 17 */
    {-6.6634440e-3,    5,  3, 3}, /* 18 */
    {-8.8474860e-3,  7.5,  1, 3}, /* 19 */
    { 2.2726350e-3,   15,  2, 3}, /* 20 */
    {-5.5886550e-4,   30,  4, 3}, /* 21 */
};
// clang-format on

#endif
