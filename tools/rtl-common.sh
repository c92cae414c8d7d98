# shellcheck shell=bash
# What the scripts that read rtl/ share. Source it. Paths are relative to $root, because Yosys
# scripts cannot quote them all.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

die() {
  echo "${0##*/}: $*" >&2
  exit 2
}

# need COMMAND DEBIAN_PACKAGE
need() {
  command -v "$1" >/dev/null || die "$1 not found; it is in the Debian package $2"
}

all_tops() {
  basename -s .sv "$root"/rtl/parts/*.sv
}

# Prints the top module of a part named in any letter case.
top_of() {
  local top=${1,,}
  [[ $top == bl55077a ]] && top=bl55077
  [[ $top =~ ^[a-z0-9]+$ && -f $root/rtl/parts/$top.sv ]] ||
    die "unknown part '$1'; the parts are $(all_tops | tr '[:lower:]' '[:upper:]' | xargs)"
  echo "$top"
}

# Prints the value of the Part parameter for a top module.
part_number() {
  echo "${1//[a-z]/}"
}

# Prints the design's files, the package first.
rtl_sources() {
  (cd "$root" && echo rtl/bl55_pkg.sv rtl/{common,pcf,bu,parts,board}/*.sv)
}

# Prints a clock frequency in Hz, given MHz.
clock_hz() {
  if [[ $1 =~ ^[0-9]{1,3}(\.[0-9]{1,6})?$ ]] &&
    awk -v mhz="$1" 'BEGIN { if (mhz < 8 || mhz > 100) exit 1; printf "%.0f\n", mhz * 1e6 }'; then
    return
  fi
  die "--mhz takes a number from 8 to 100, not '$1'"
}

# Prints the Yosys commands that read the design and elaborate a top: yosys_read TOP [NAME VALUE]...
yosys_read() {
  local script
  script='logger -nowarn "support for tri-state"; '
  script+="read_verilog -sv -defer $(rtl_sources); hierarchy -check -top $1"
  shift
  while (($#)); do
    script+=" -chparam $1 $2"
    shift 2
  done
  echo "$script"
}

# Sets segs, last_column, address and defines from a top's row in rtl/formal/parts.txt.
# shellcheck disable=SC2034  # the caller reads them
read_formal_part() {
  local names
  read -r _ segs last_column address names < <(grep "^$1 " "$root/rtl/formal/parts.txt") ||
    die "rtl/formal/parts.txt has no row for $1"
  address=$((16#$address))
  read -ra defines <<<"PART=$1 $names"
  defines=("${defines[@]/#/-D}")
}

# Prints the path of Yosys's simulation models of the iCE40 cells.
ice40_cells() {
  local cells
  cells=$(dirname "$(realpath "$(command -v yosys)")")/../share/yosys/ice40/cells_sim.v
  [[ -f $cells ]] || die "$cells: Yosys's iCE40 cell models are not there"
  echo "$cells"
}
