//===- Listings.h - The text form of each stage -----------------*- C++ -*-===//

#ifndef CUTLESS_DRIVER_LISTINGS_H
#define CUTLESS_DRIVER_LISTINGS_H

#include "cutless/Driver/Driver.h"

namespace cutless {

/// The result of a stage, as `cutless-opt` prints it. Where both functions are
/// set, the second is taken if there is an n.
struct Listing {
  StringRef Name;
  StringRef Description;
  void (*ForAllN)(raw_ostream &, const Program &);
  void (*ForOneN)(raw_ostream &, Instance &);
};

ArrayRef<Listing> allListings();

/// Prints the value of the expression \p Text, in which `n` stands for each n
/// of \p Options, and other unknown names for variables.
void printValue(raw_ostream &OS, Program &Source, StringRef Text,
                const DriverOptions &Options);

/// Prints \p Listings at the parameter values of \p Options, or the IR if there
/// are none.
void printListings(raw_ostream &OS, Program &Source,
                   ArrayRef<const Listing *> Listings,
                   const DriverOptions &Options, Diagnostics &Diags);

} // namespace cutless

#endif // CUTLESS_DRIVER_LISTINGS_H
