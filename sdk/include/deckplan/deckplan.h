/* Running pipelines from a host program. docs/embedding/embedding.md shows it in use.
 *
 * A job holds one pipeline, the plugins and services that it runs with, and one set of results.
 * These rules hold for every function unless its comment says otherwise:
 *
 *   Ownership  Arguments are read or copied during the call, and stay the caller's. What the job lends
 *              is never freed by the caller. Text is UTF-8 and ends in NUL.
 *   Thread     Any, but one call at a time for each job. Separate jobs work at the same time.
 *   Failure    deckplan_message says why. The job stays usable, with its pipeline as it was, and
 *              outputs are null or 0. A null pointer where none is allowed gives DECKPLAN_BAD_CALL.
 *   Paths      A path in a tree is its keys and list indices joined by '/', as in
 *              "stages/start/with/items/0/mass". The empty path is the root.
 *
 * The library prints nothing, installs no signal handler and changes nothing process-wide. */
#ifndef DECKPLAN_DECKPLAN_H
#define DECKPLAN_DECKPLAN_H

#include "plugin.h"
#include "tree.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Jobs */

typedef struct deckplan_job deckplan_job;

/* The product's version, such as "1.2.0". Static. Thread: any. */
DECKPLAN_EXPORT const char* deckplan_version(void);

/* Makes a job with an empty pipeline and deckplan's own stages. The caller must destroy it. */
DECKPLAN_EXPORT deckplan_status deckplan_create(deckplan_job** job);

/* Frees the job and all that it has lent. Null is allowed. No other call on the job, not even
 * deckplan_cancel, may be in progress. */
DECKPLAN_EXPORT void deckplan_destroy(deckplan_job* job);

/* Why the last call on the job failed, with one line for each problem; empty if it did not. Never null.
 * Lent until the next call on the job that returns a status. Thread: as for any call. */
DECKPLAN_EXPORT const char* deckplan_message(const deckplan_job* job);

/* Sets an option of the runs to come, or gives DECKPLAN_NOT_FOUND. Both texts are copied.
 *   "threads"          the most threads to keep busy; "0", the default, takes all that the process may use
 *   "output_folder"    where reports and exports are written; "", the default, is beside the results file
 *   "checkpoint"       the seconds between a stage's checkpoints, in a run with a results file;
 *                      by default "60"
 *   "resume"           "true" reuses and resumes what earlier runs to that file have left;
 *                      by default "false"
 *   "shard"            "I/N": of a sweep, only the cases whose number leaves I when divided by N
 *   "earlier_results"  the results file for which deckplan_check says what a resumed run would do */
DECKPLAN_EXPORT deckplan_status deckplan_set_option(deckplan_job* job, const char* name, const char* value);

/* Stages */

/* Adds the stages of the shared library at `file`, which stays loaded until the process ends.
 * A stage name that another plugin of the job has is refused. */
DECKPLAN_EXPORT deckplan_status deckplan_load_plugin(deckplan_job* job, const char* file);

/* Adds stages that are part of the host itself. `plugin` and all that it points to stay the host's,
 * and must be valid until the job is destroyed. */
DECKPLAN_EXPORT deckplan_status deckplan_add_plugin(deckplan_job* job, const deckplan_plugin* plugin);

/* Gives a map from the name of each stage to its description; if `name` is not null, of that stage
 * alone, or DECKPLAN_NOT_FOUND. Lent until the next deckplan_describe on the job. */
DECKPLAN_EXPORT deckplan_status deckplan_describe(deckplan_job* job, const char* name,
                                                  const deckplan_node** descriptions);

/* The pipeline */

/* Replaces the pipeline with that of a YAML file, or of a results file that ends in .h5. Files that it names
 * are read by deckplan_check and deckplan_run, so the working directory should not change in between if
 * `file` is relative. */
DECKPLAN_EXPORT deckplan_status deckplan_load_file(deckplan_job* job, const char* file);

/* Replaces the pipeline with YAML text, as if read from a file called `name`, which need not exist.
 * With a null name, the paths in it are relative to the working directory. Both texts are copied. */
DECKPLAN_EXPORT deckplan_status deckplan_load_text(deckplan_job* job, const char* yaml, const char* name);

/* Each of these five copies a value to a path of the pipeline, in place of what is there. Missing maps
 * and lists on the way are made; a step of digits makes a list, and the index after a list's last
 * appends. A file's name on the way is replaced by the file's content. Values are checked later, by
 * deckplan_check or deckplan_run. A file name set here is relative to the working directory. */
DECKPLAN_EXPORT deckplan_status deckplan_set_number(deckplan_job* job, const char* path, double value);
/* For booleans too, as 0 or 1. */
DECKPLAN_EXPORT deckplan_status deckplan_set_integer(deckplan_job* job, const char* path, int64_t value);
DECKPLAN_EXPORT deckplan_status deckplan_set_text(deckplan_job* job, const char* path, const char* value);
/* `rows` x `columns` values, row by row; with 0 columns, a plain list of `rows` values. */
DECKPLAN_EXPORT deckplan_status deckplan_set_array(deckplan_job* job, const char* path, const double* values,
                                                   uint64_t rows, uint64_t columns);
/* Any tree. Null takes the value away, so that its default holds; a stage or an entry of a list goes. */
DECKPLAN_EXPORT deckplan_status deckplan_set_node(deckplan_job* job, const char* path,
                                                  const deckplan_node* value);

/* Sets a parameter of a stage that the pipeline has, from "STAGE.KEY=VALUE". KEY may be nested, with
 * dots, and VALUE is YAML. Messages about the value name `origin`, such as "--set", which may be null.
 * Both texts are copied. */
DECKPLAN_EXPORT deckplan_status deckplan_override(deckplan_job* job, const char* assignment,
                                                  const char* origin);

/* Services */

/* Told by the runner when a stage starts and ends: {status, use [, seconds, reused]}, where status is
 * "running" or the stage's final one. What this service returns is ignored. */
#define DECKPLAN_SERVICE_STAGE_STATUS "stage_status"
/* Likewise when a case of a sweep ends: {case, label, status, seconds, ended, cases [, message]}. In a sweep,
 * every service is told a stage's id as "CASE/ID". */
#define DECKPLAN_SERVICE_CASE_STATUS "case_status"
/* Asked before a stage runs, with no request. The reply, if any, is a state that this stage, with the same
 * parameters, inputs and seed, once gave to the host's "checkpoint"; the stage goes on from there. */
#define DECKPLAN_SERVICE_RESUME "resume"

/* A service of the host; plugin.h lists those that deckplan's stages ask for. `stage` is the id of the
 * stage that asks. It and `request`, which may be null, are lent for the call. `reply` is null if none
 * is wanted. Otherwise the host may set *reply to a tree, or on failure to a text that says why, and
 * keeps that valid until the job's next service call or the end of the run.
 * DECKPLAN_CANCELLED from "log", "progress", "front", "checkpoint" or "checkpoint_due" acts as
 * deckplan_cancel.
 * Thread: any, during a call that checks or runs stages. A job makes one service call at a time, except
 * to "cancelled". Of this header, a service may call on its job only deckplan_cancel; any other call gives
 * DECKPLAN_BAD_CALL, and no message. */
typedef deckplan_status (*deckplan_service_function)(void* context, const char* stage,
                                                     const deckplan_node* request,
                                                     const deckplan_node** reply);

/* Offers a service to every stage, in place of any of that name; a null function withdraws it. The name
 * is copied. The function and `context` stay the host's, and must be valid while they are offered. */
DECKPLAN_EXPORT deckplan_status deckplan_set_service(deckplan_job* job, const char* name,
                                                     deckplan_service_function function, void* context);

/* Running */

/* Reads the input files and checks every stage, without searching; DECKPLAN_BAD_INPUT reports all
 * problems at once. Warnings go to the service "log". Unless `plan` is null, it is given
 * {stages: {ID: {use, from, summary}}}, lent until the next deckplan_check on the job. With the option
 * "earlier_results" it also has {forecast: {ID: {action, reason}}}; for a sweep, a list `cases` has those. */
DECKPLAN_EXPORT deckplan_status deckplan_check(deckplan_job* job, const deckplan_node** plan);

/* Drops the job's results, checks as deckplan_check does, and runs the pipeline on the calling thread
 * and workers. Writes the results to `results_file` too, unless that is null.
 *   DECKPLAN_OK         every stage ran; the result "status" is "done" or "infeasible"
 *   DECKPLAN_BAD_INPUT  there are no results, and an earlier file is as it was
 *   DECKPLAN_CANCELLED  the results hold the best so far
 *   any other           the results hold the stages that finished
 * If no stage gave a result, there are none, and no file is written. */
DECKPLAN_EXPORT deckplan_status deckplan_run(deckplan_job* job, const char* results_file);

/* Drops the job's results, and joins the `count` results files of a sweep's shards into `results_file`, whose
 * results the job then has. The status is that which one run of the whole sweep would have had.
 * DECKPLAN_BAD_INPUT names the shards that are missing or do not match, and writes nothing. */
DECKPLAN_EXPORT deckplan_status deckplan_merge(deckplan_job* job, const char* const* shards, uint64_t count,
                                               const char* results_file);

/* Asks the run in progress to stop, or if there is none the next, so that no request is lost. Any
 * other call that gives DECKPLAN_CANCELLED uses the request up too.
 * Returns at once. Null is allowed. Thread: any, at any time, and a signal handler too. */
DECKPLAN_EXPORT void deckplan_cancel(deckplan_job* job);

/* A prepared stage, for hosts that ask the same thing again and again. Its last answer is read as results
 * are, at the path "answer", and stays valid until the next of these three is called on the job. */

/* Checks the pipeline as deckplan_check does, and keeps the stage with this id, in place of any other, with
 * all that it has prepared. Later changes to the pipeline do not reach it. After a failure no stage is
 * kept, so that none answers for an outdated ship. */
DECKPLAN_EXPORT deckplan_status deckplan_prepare(deckplan_job* job, const char* stage);

/* Runs the prepared stage with no inputs and only these parameters, a map, which may be null. It suits a
 * stage that keeps the rest from earlier calls, as "assess" keeps its ship. Nothing is read or stored. */
DECKPLAN_EXPORT deckplan_status deckplan_ask(deckplan_job* job, const deckplan_node* parameters);

/* The same with one parameter, an array as for deckplan_set_array. */
DECKPLAN_EXPORT deckplan_status deckplan_ask_array(deckplan_job* job, const char* parameter,
                                                   const double* values, uint64_t rows, uint64_t columns);

/* Results. Their tree is laid out as docs/reference/results.md says. What is lent from it stays valid until
 * the next deckplan_run, deckplan_merge or deckplan_open_results on the job. A path that leads nowhere gives
 * DECKPLAN_NOT_FOUND, and a value of another kind DECKPLAN_BAD_CALL. */

/* Replaces the job's results with those of a file, which is read and closed again. Of a sweep with a
 * file, "cases/N" and "merged/N" are read from it when a path first leads there, and the root lacks them. */
DECKPLAN_EXPORT deckplan_status deckplan_open_results(deckplan_job* job, const char* file);

/* Copies a number or an integer. */
DECKPLAN_EXPORT deckplan_status deckplan_get_number(deckplan_job* job, const char* path, double* value);
/* Copies an integer, or a boolean as 0 or 1. */
DECKPLAN_EXPORT deckplan_status deckplan_get_integer(deckplan_job* job, const char* path, int64_t* value);
/* Lends a text. */
DECKPLAN_EXPORT deckplan_status deckplan_get_text(deckplan_job* job, const char* path, const char** value);

/* Copies an array of any element type, or a list of numbers, row by row into the caller's `values`,
 * which has room for `capacity`. *rows is its first length and *columns the product of the others;
 * either pointer may be null. With null `values` it gives only these. Too little room is a bad call. */
DECKPLAN_EXPORT deckplan_status deckplan_get_array(deckplan_job* job, const char* path, double* values,
                                                   uint64_t capacity, uint64_t* rows, uint64_t* columns);

/* Lends any part of the results, with no copy of its arrays. */
DECKPLAN_EXPORT deckplan_status deckplan_get_node(deckplan_job* job, const char* path,
                                                  const deckplan_node** value);

/* The node at a path below `node`, in a well-formed tree; null if there is none, or if either argument
 * is null. It is valid for as long as `node` is. Thread: any, and inside a service too. */
DECKPLAN_EXPORT const deckplan_node* deckplan_find(const deckplan_node* node, const char* path);

#ifdef __cplusplus
}
#endif

#endif
