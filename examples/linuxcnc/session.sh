# What `launch` runs inside its namespaces, on a copy of the sources.
# shellcheck shell=sh disable=SC1091,SC2154
set -eu
root=../..
. "$root/examples/common/common.sh"

# Anywhere else it would install into the system, and edit the checkout.
[ "$PPID:$PWD" = 1:/tmp/examples/linuxcnc ] || die "Run this through examples/run linuxcnc."

build_and_check() {
    quietly make -j "$jobs" install && halrun bench.hal
}

# refutes WHAT FILE EDIT COMPLAINT: with that edit, the check must fail, and for that reason.
refutes() {
    cp "$2" original
    sed -i "$3" "$2"
    ! cmp -s original "$2" || die "The edit for $1 no longer changes $2."
    if build_and_check >log 2>&1 || ! grep -qxF "WRONG: $4" log; then
        cat log >&2
        die "The check did not catch $1."
    fi
    cp original "$2"
    echo "Caught $1: $4"
}

echo "Building the component..." >&2
build_and_check
[ "${1-}" = --self-check ] || exit 0

refutes "a motor that is left on" turret.c 's/plcbm_step_output(s, &self->motor)/self->motor = true/' \
    "expected motor=0 station=3, saw station=3"
refutes "an abort shown as done" changer.comp 's/done_ = block.base.done/& || block.base.aborted/' \
    "expected unlocked=0 busy=0 aborted=1, saw unlocked=0 busy=0 done=1 aborted=1"
refutes "a time-out that is 1 ms late" changer.comp 's/= time_out_us_;/= time_out_us_ * 1002U \/ 1000U;/' \
    "expected motor=0 at 501 ms, saw it at 502 ms"
