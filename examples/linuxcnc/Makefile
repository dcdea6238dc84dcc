# Builds changer.so. `halcompile --compile` takes a single file, so here halcompile writes the C, and
# LinuxCNC's own rules compile it with the block and the core. `sudo make install` puts it where
# loadrt looks.
PLCBM = ../..
vpath %.c $(PLCBM)/src/core

obj-m = changer.o
changer-objs = changer.o turret.o $(notdir $(patsubst %.c,%.o,$(wildcard $(PLCBM)/src/core/*.c)))
include $(shell halcompile --print-modinc)
EXTRA_CFLAGS += -I$(PLCBM)/include

changer.o turret.o: turret.h

changer.c: changer.comp
	halcompile --preprocess $<
