/* How the processes of a build tell `heapproof scan` what they compile. This is internal: the two
 * sides are built together.
 *
 * The variable names a file. A compiler adds one record to it, with one write: its folder, the
 * number of its arguments in decimal, and the arguments, each ended by a zero byte. */
#ifndef HP_RECORD_H
#define HP_RECORD_H

#define HP_LOG_VARIABLE "HEAPPROOF_SCAN_LOG"
#define HP_RECORDER "scan-recorder.so"

#endif
