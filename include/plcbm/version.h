/** The version of the library. A program written for one version works with every later one. */
#ifndef PLCBM_VERSION_H
#define PLCBM_VERSION_H

#define PLCBM_VERSION_MAJOR 1
#define PLCBM_VERSION_MINOR 1
#define PLCBM_VERSION_PATCH 0
#define PLCBM_VERSION_STRING "1.1.0"

#endif
