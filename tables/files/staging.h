/* The files of one command appear together and whole, or not at all, and never replace an input.
 * They are written into a hidden folder beside their place, and renamed when all are complete.
 * A symbolic link is written through, and a replaced file keeps its mode. One set at a time is
 * open, and one that is not committed is removed when the run ends. */
#ifndef AMMIX_STAGING_H
#define AMMIX_STAGING_H

#include "tables/text/text.h"

#include <stdio.h>

/* Remembers an open input file. */
void protect_input(FILE *file, const char *name);

/* Ends the program if an open file, called `name`, is one of the inputs. */
void refuse_input_as_output(FILE *file, const char *name);

/* Starts on a folder, which is made if need be. `is_forced` overrules object_to_replacing. */
void begin_output_folder(const char *folder, bool is_forced);

/* Starts on the folder of one file, and returns that file's name in it. */
const char *begin_output_beside(const char *path, bool is_forced);

/* Where `name` will lie, and where an earlier file of that name lies until the commit. */
const char *final_path(const char *name);

/* The path at which to write the file that will be `name`. If none is written there, an earlier
 * file of that name stays. */
const char *staged_path(const char *name);

/* A path beside the staged files, for one that is never committed. */
const char *scratch_path(const char *name);

void write_staged(const char *name, const char *content);

/* Whether a set is open and has any file. */
bool is_output_open(void);

/* Adds to the set one file that the user has named, in any folder that exists. */
void write_staged_elsewhere(const char *path, const char *content);

/* Makes the commit fail. `reason` follows the file's path, as in "was not written by ammix". */
void object_to_replacing(const char *name, const char *reason);

/* Does all of the commit that can be refused or run out of room. A command that also prints does so
 * between the two, so that a failure of either kind leaves the earlier files. */
void prepare_output(void);

/* Does nothing if no set is open. */
void commit_output(void);

/* Names the place and errno's cause, and ends the program. */
_Noreturn void fail_to_write(const char *place);

#endif
