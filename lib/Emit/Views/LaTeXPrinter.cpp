//===- LaTeXPrinter.cpp - Terms and formulas in LaTeX ---------------------===//

#include "LaTeXPrinter.h"
#include "Abbreviations.h"
#include "cutless/Logic/Substitution.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace cutless;

/// The characters of \p Text; a byte that is not UTF-8 stands for itself.
static SmallVector<llvm::UTF32> charactersOf(StringRef Text) {
  SmallVector<llvm::UTF32> Codes;
  for (const llvm::UTF8 *Next = Text.bytes_begin(); Next != Text.bytes_end();) {
    const llvm::UTF8 *Start = Next;
    if (llvm::convertUTF8Sequence(
            &Next, Text.bytes_end(), &Codes.emplace_back(),
            llvm::strictConversion) != llvm::conversionOK) {
      Codes.back() = *Start;
      Next = Start + 1;
    }
  }
  return Codes;
}

static std::optional<StringRef> greekLetter(llvm::UTF32 Code) {
  static constexpr const char *Small[] = {
      "\\alpha",   "\\beta",   "\\gamma",    "\\delta", "\\varepsilon",
      "\\zeta",    "\\eta",    "\\theta",    "\\iota",  "\\kappa",
      "\\lambda",  "\\mu",     "\\nu",       "\\xi",    "o",
      "\\pi",      "\\rho",    "\\varsigma", "\\sigma", "\\tau",
      "\\upsilon", "\\varphi", "\\chi",      "\\psi",   "\\omega"};
  static constexpr const char *Capital[] = {
      "A",       "B",    "\\Gamma", "\\Delta",  "E",       "Z", "H",
      "\\Theta", "I",    "K",       "\\Lambda", "M",       "N", "\\Xi",
      "O",       "\\Pi", "P",       "\\Sigma",  "\\Sigma", "T", "\\Upsilon",
      "\\Phi",   "X",    "\\Psi",   "\\Omega"};
  if (Code - 0x3B1 < std::size(Small))
    return Small[Code - 0x3B1];
  if (Code - 0x391 < std::size(Capital))
    return Capital[Code - 0x391];
  return Code == 0x3F1 ? std::optional<StringRef>("\\varrho") : std::nullopt;
}

Typeset cutless::typesetName(StringRef Name) {
  Typeset Result;
  for (llvm::UTF32 Code : charactersOf(Name)) {
    ++Result.Width;
    if (std::optional<StringRef> Letter = greekLetter(Code))
      Result.Text += ("{" + *Letter + "}").str();
    else if (Code - 0x2080 < 10)
      Result.Text += ("{}_" + Twine(Code - 0x2080)).str();
    else if (Code == '\'')
      Result.Text += "{}'";
    else if (Code == '_' || Code == '$')
      Result.Text += {'\\', static_cast<char>(Code)};
    else if (Code < 0x80)
      Result.Text += static_cast<char>(Code);
    else {
      Result.Text +=
          (Twine("\\mbox{\\tiny U+") + llvm::utohexstr(Code) + "}").str();
      Result.Width += 4;
    }
  }
  // Only words are spaced as text; \mathit has no dollar sign.
  if (Result.Width > 1 && !Name.contains('$'))
    Result.Text = (Twine("\\mathit{") + Result.Text + "}").str();
  return Result;
}

std::string cutless::typesetVerbatim(StringRef Text) {
  std::string Result = "\\texttt{";
  for (llvm::UTF32 Code : charactersOf(Text)) {
    if (Code <= ' ')
      Result += "\\ ";
    else if (Code >= 0x7F)
      Result += (Twine("<U+") + llvm::utohexstr(Code) + ">").str();
    else if (llvm::isAlnum(static_cast<char>(Code)))
      Result += static_cast<char>(Code);
    else
      Result += ("\\symbol{" + Twine(Code) + "}\\allowbreak{}").str();
  }
  return Result + "}";
}

enum Level : unsigned { Loosest, Arrow, Junction, Prefix };

static bool isEquation(Expr E) {
  return E.is(ExprKind::Apply) && E.symbol().Name == "=" &&
         E.args().size() == 2;
}

static Level levelOf(Expr E) {
  if (E.is(ExprKind::Implies))
    return Arrow;
  return E.is(ExprKind::And) || E.is(ExprKind::Or) ? Junction : Prefix;
}

void LaTeXPrinter::write(StringRef Text, size_t Columns) {
  OS << Text;
  Width += Columns;
}

void LaTeXPrinter::writeName(StringRef Name) {
  Typeset Own = typesetName(Name);
  write(Own.Text, Own.Width);
}

void LaTeXPrinter::thenAt(Expr E, unsigned Level) {
  if (levelOf(E) > Level)
    return then({E});
  Width += 2;
  then({"(", E, ")"});
}

void LaTeXPrinter::expandBinder(Expr E) {
  std::string Name = E.symbol().Name;
  for (bool Clashes = true; std::exchange(Clashes, false);
       Name += Clashes ? "'" : "") {
    Clashes = llvm::is_contained(BoundNames, Name);
    walk(E.body(), [&](Expr Part) {
      return !(Clashes |=
               (Part.is(ExprKind::Variable) || Part.is(ExprKind::Apply)) &&
               Part.symbol().Name == Name);
    });
  }
  bool IsRange = E.args().size() == 3;
  write(E.is(ExprKind::Forall)   ? "\\forall "
        : E.is(ExprKind::Exists) ? "\\exists "
        : E.is(ExprKind::BigAnd) ? "\\bigwedge_{"
                                 : "\\bigvee_{",
        2);
  writeName(BoundNames.emplace_back(Name));
  then({Expr()});
  thenAt(E.body(), Junction);
  if (IsRange)
    then({"=", lift(Ctx, E.arg(0), 1), "}^{", lift(Ctx, E.arg(1), 1), "} "});
  else
    then({"\\,"});
}

void LaTeXPrinter::expand(Expr E) {
  switch (E.kind()) {
  case ExprKind::Variable:
    writeName(E.symbol().Name);
    if (E.symbol().Index)
      then({"{}_{", E.symbol().Index, "}"});
    return;
  case ExprKind::Bound:
    return writeName(nameOfBound(E));
  case ExprKind::Numeral:
    return write(E.number().str(), E.number().str().size());
  case ExprKind::Offset:
    Width += 3;
    return then({E.arg(0), "{+}", E.number().str()});
  case ExprKind::Apply:
    Width += 2 * E.args().size();
    if (isEquation(E))
      return then({E.arg(0), " = ", E.arg(1)});
    if (Abbreviations::isAbbreviation(E))
      write((E.sort() == Sort::Formula ? "\\mathcal{F}_{" : "\\mathsf{t}_{") +
                E.symbol().Name + "}",
            1 + E.symbol().Name.size());
    else
      writeName(E.symbol().Name);
    write(E.args().empty() ? "" : "(", 0);
    return thenList(E.args(), ",\\allowbreak ", ")");
  case ExprKind::True:
  case ExprKind::False:
    return write(E.is(ExprKind::True) ? "\\top " : "\\bot ", 1);
  case ExprKind::Not:
    write("\\neg ", 1);
    return thenAt(E.arg(0), isEquation(E.arg(0)) ? Prefix : Junction);
  case ExprKind::And:
  case ExprKind::Or:
  case ExprKind::Implies:
    Width += 3;
    thenAt(E.arg(1), E.is(ExprKind::Implies) ? Arrow : Junction);
    then({E.is(ExprKind::And)  ? " \\land "
          : E.is(ExprKind::Or) ? " \\lor "
                               : " \\to "});
    return thenAt(E.arg(0),
                  E.is(ExprKind::Implies) || E.arg(0).kind() == E.kind()
                      ? Arrow
                      : Junction);
  default:
    return expandBinder(E);
  }
}

Typeset LaTeXPrinter::typeset(Expr E) {
  printFormula(E);
  return {std::exchange(Buffer, {}), std::exchange(Width, 0)};
}
