/* The commands. Each takes its own name as argv[0] and returns the exit status. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

int cmd_check(int argc, char **argv);
int cmd_run(int argc, char **argv);
int cmd_random(int argc, char **argv);
int cmd_replay(int argc, char **argv);
int cmd_map(int argc, char **argv);

#endif
