//===- Context.cpp - The owner of expressions -----------------------------===//

#include "cutless/Logic/Context.h"
#include "llvm/ADT/Hashing.h"

using namespace cutless;
using detail::ExprNode;

static ExprNode header(ExprKind Kind, Sort S) {
  ExprNode Header{};
  Header.Kind = Kind;
  Header.SmallSort = std::min(static_cast<unsigned>(S), NumBuiltInSorts);
  if (isDeclaredSort(S))
    Header.Split = static_cast<uint16_t>(S);
  return Header;
}

/// What tells two nodes of one kind apart, besides their arguments. The name
/// of a named binder does too, but is not worth hashing.
static uint64_t payload(const ExprNode &Node) {
  return isBinder(Node.Kind) ? static_cast<uint64_t>(Node.Head->Range)
                             : Node.Word;
}

static ExprNode binderHeader(ExprKind Kind, const Symbol &Hint, bool IsNamed) {
  ExprNode Header = header(Kind, *sortOfKind(Kind));
  Header.Head = &Hint;
  Header.Split = IsNamed;
  return Header;
}

static Expr *normalFormSlot(Expr E) {
  return const_cast<Expr *>(E.args().end());
}

/// Whether \p E can be unfolded at its root.
static bool isRedex(Expr E) {
  switch (E.kind()) {
  case ExprKind::Apply:
    return E.symbol().Kind == SymbolKind::Definition && selectCase(E);
  case ExprKind::Element:
    return E.arg(0).is(ExprKind::Lambda);
  case ExprKind::Merge:
    return E.arg(0).is(ExprKind::Clause) && E.arg(1).is(ExprKind::Clause);
  case ExprKind::BigAnd:
  case ExprKind::BigOr:
    return classifyRange(E.arg(0), E.arg(1)) != RangeSize::Unknown;
  default:
    return false;
  }
}

unsigned Context::KeyInfo::getHashValue(const Key &K) {
  llvm::hash_code Hash = llvm::hash_combine(
      static_cast<unsigned>(K.Header.Kind), payload(K.Header));
  for (Expr Arg : K.Args)
    Hash = llvm::hash_combine(Hash, Arg.id());
  return Hash;
}

unsigned Context::KeyInfo::getHashValue(const Node *N) {
  return getHashValue(Key{*N, Expr(N).args()});
}

bool Context::KeyInfo::isEqual(const Key &K, const Node *N) {
  return N != getEmptyKey() && N != getTombstoneKey() &&
         K.Header.Kind == N->Kind && K.Header.SmallSort == N->SmallSort &&
         K.Header.Split == N->Split && payload(K.Header) == payload(*N) &&
         K.Args == Expr(N).args() &&
         (!Expr(N).isNamed() || K.Header.Head->Name == N->Head->Name);
}

Context::Context(const Context *Parent, uint64_t MaxNodes)
    : Parent(Parent), Nodes(MaxNodes), FirstId(Parent->NextId), NextId(FirstId),
      TermSorts(Parent->TermSorts),
      FirstSort(Parent->FirstSort + Parent->OwnSorts.size()),
      ClauseVariables(Parent->ClauseVariables) {}

Sort Context::createSort(StringRef Name) {
  size_t Number = FirstSort + OwnSorts.size();
  if (Number > UINT16_MAX)
    throw limitError({}, "there are more than 65535 sorts");
  OwnSorts.push_back({Name.str()});
  return TermSorts.emplace_back(static_cast<Sort>(Number));
}

const SortInfo &Context::sortInfo(Sort S) const {
  auto Number = static_cast<unsigned>(S);
  for (const Context *Owner = this; Owner; Owner = Owner->Parent)
    if (Number >= Owner->FirstSort)
      return Owner->OwnSorts[Number - Owner->FirstSort];
  return builtInSort(S);
}

/// The first few users of a node hang in a chain off it, each under its newest
/// argument; only the others go to the hash table. A term that grows with n is
/// built on nodes that were just made, so interning it stays in the cache.
Expr Context::intern(const Node &Header, ArrayRef<Expr> Args) {
  constexpr unsigned ChainLength = 6;
  Key Wanted{Header, Args};
  if (!Args.empty()) {
    Expr Newest =
        *std::max_element(Args.begin(), Args.end(),
                          [](Expr A, Expr B) { return A.id() < B.id(); });
    const Node *&First = Newest.node()->FirstUser;
    unsigned Length = 0;
    for (const Node *User = First; User; User = User->NextUser, ++Length)
      if (KeyInfo::isEqual(Wanted, User))
        return Expr(User);
    if (Length < ChainLength && owns(Newest)) {
      Node *Fresh = allocate(Header, Args);
      Fresh->NextUser = std::exchange(First, Fresh);
      return Expr(Fresh);
    }
  }
  for (const Context *Owner = this; Owner; Owner = Owner->Parent)
    if (auto It = Owner->Table.find_as(Wanted); It != Owner->Table.end())
      return Expr(*It);
  return Expr(*Table.insert(allocate(Header, Args)).first);
}

Context::Node *Context::allocate(const Node &Header, ArrayRef<Expr> Args) {
  Nodes.spend(1 + Args.size() / 8);
  bool Unfolds = Header.Kind == ExprKind::Merge ||
                 Header.Kind == ExprKind::BigAnd ||
                 Header.Kind == ExprKind::BigOr ||
                 (Header.Kind == ExprKind::Apply &&
                  Header.Head->Kind == SymbolKind::Definition);
  bool IsVariable = Header.Kind == ExprKind::Variable;
  bool HasVariables = IsVariable;
  bool HasDefinitions = Unfolds;
  bool ArgsAreNormal = true;
  unsigned Size = 1;
  unsigned Level = IsVariable ? Header.Head->Level : 0;
  uint64_t Loose = Header.Kind == ExprKind::Bound ? Header.Word + 1 : 0;
  for (const Expr &Arg : Args) {
    HasVariables |= Arg.hasVariables();
    HasDefinitions |= Arg.hasDefinitions();
    ArgsAreNormal &= Arg.isNormal();
    Size += Arg.node()->Size;
    Level = std::max(Level, Arg.level());
    // A binder takes one level off what its body leaves loose.
    unsigned ArgLoose = Arg.looseDepth();
    if (ArgLoose > 0 && isBinder(Header.Kind) && &Arg == &Args.back())
      --ArgLoose;
    Loose = std::max<uint64_t>(Loose, ArgLoose);
  }
  if (Args.size() > UINT16_MAX || Loose > UINT16_MAX || NextId == INT32_MAX)
    throw limitError({}, "an expression is past the limits of 65535 operands, "
                         "65535 open quantifiers and 2^31 nodes");

  bool IsNamed = Expr(&Header).isNamed();
  bool MayUnfold =
      IsNamed || !ArgsAreNormal || Unfolds || Header.Kind == ExprKind::Element;
  void *Memory = Arena.Allocate(
      sizeof(Node) + (Args.size() + MayUnfold) * sizeof(Expr), alignof(Node));
  auto *Fresh = new (Memory) Node(Header);
  std::uninitialized_copy(Args.begin(), Args.end(),
                          reinterpret_cast<Expr *>(Fresh + 1));
  Fresh->Arity = Args.size();
  Fresh->HasVariables = HasVariables;
  Fresh->HasDefinitions = HasDefinitions;
  Fresh->Size = std::min(Size, Node::LargeSize);
  Fresh->LooseDepth = Loose;
  Fresh->Level = Level;
  Fresh->Id = NextId++;
  Fresh->FirstUser = Fresh->NextUser = nullptr;
  Fresh->IsNormal = ArgsAreNormal && !IsNamed && !isRedex(Expr(Fresh));
  if (MayUnfold)
    new (normalFormSlot(Expr(Fresh))) Expr();
  return Fresh;
}

Expr Context::knownNormalForm(Expr E) const {
  assert(!E.isNormal() && "a normal node has no slot");
  if (Expr Normal = *normalFormSlot(E))
    return Normal;
  return owns(E) ? Expr() : InheritedNormalForms.lookup(E);
}

void Context::recordNormalForm(Expr E, Expr Normal) {
  assert(!E.isNormal() && "a normal node has no slot");
  // A node of the parent is shared with other contexts, and must not change.
  if (owns(E))
    *normalFormSlot(E) = Normal;
  else
    InheritedNormalForms[E] = Normal;
}

void Context::recordUnfolding(Expr Redex, Expr Normal) {
  recordNormalForm(Redex, Normal);
  if (Redex.is(ExprKind::Apply) && isTermSort(Redex.sort()) && !Redex.level() &&
      !Redex.looseDepth())
    UnfoldedCalls.push(Redex);
}

ArrayRef<Expr> Context::callsWithValue(const Symbol &Defined, Expr Value) {
  auto File = [&](const Context &Owner, Expr Call) {
    CallsByValue[{&Call.symbol(), Owner.knownNormalForm(Call)}].push_back(Call);
  };
  for (; NumFiledCalls < UnfoldedCalls.size(); ++NumFiledCalls)
    File(*this, UnfoldedCalls[NumFiledCalls]);
  if (!std::exchange(HasFiledParent, true))
    for (const Context *Above = Parent; Above; Above = Above->Parent)
      for (Expr Call : Above->UnfoldedCalls)
        File(*Above, Call);
  auto Found = CallsByValue.find({&Defined, Value});
  return Found == CallsByValue.end() ? ArrayRef<Expr>() : Found->second;
}

Symbol &Context::createSymbol(SymbolKind Kind, StringRef Name,
                              ArrayRef<Sort> Domain, Sort Range, SMLoc Loc) {
  Symbol &Fresh = Symbols.emplace_back();
  Fresh.Kind = Kind;
  Fresh.Name = Name;
  Fresh.Domain.assign(Domain.begin(), Domain.end());
  Fresh.Range = Range;
  Fresh.Loc = Loc;
  Fresh.Owner = this;
  return Fresh;
}

Expr Context::variable(const Symbol &Head) {
  Node Header = header(ExprKind::Variable, Head.Range);
  Header.Head = &Head;
  return Expr(allocate(Header, {}));
}

Expr Context::createVariable(StringRef Name, Sort S, Expr Index) {
  Symbol &Head = createSymbol(SymbolKind::Variable, Name, {}, S);
  Head.Index = Index;
  return variable(Head);
}

Expr Context::clauseVariable(unsigned Level, Sort S) {
  Expr &Known = ClauseVariables[{Level, static_cast<unsigned>(S)}];
  if (!Known) {
    Symbol &Head =
        createSymbol(SymbolKind::Variable, "x" + std::to_string(Level), {}, S);
    Head.Level = Level;
    Known = variable(Head);
  }
  return Known;
}

Expr Context::bound(unsigned Index, Sort S) {
  Node Header = header(ExprKind::Bound, S);
  Header.Word = Index;
  return intern(Header, {});
}

void Context::setNumber(Node &Header, const Natural &Value) {
  if (Value.fitsWord()) {
    Header.Word = Value.word();
    return;
  }
  // A large number takes as much memory and time as several nodes.
  Nodes.spend(Value.bits() / 4);
  Header.Split = 1;
  for (const Context *Owner = Parent; Owner; Owner = Owner->Parent) {
    if (auto It = Owner->LargeNumbers.find(Value);
        It != Owner->LargeNumbers.end()) {
      Header.LargeNumber = &*It;
      return;
    }
  }
  Header.LargeNumber = &*LargeNumbers.insert(Value).first;
}

Expr Context::numeral(const Natural &Value) {
  constexpr uint64_t MostListed = UINT32_MAX;
  constexpr size_t PageSize = 32;
  Node Header = header(ExprKind::Numeral, Sort::Nat);
  setNumber(Header, Value);
  if (Value > MostListed)
    return intern(Header, {});
  for (const Context *Owner = this; Owner; Owner = Owner->Parent) {
    auto Page = Owner->Numerals.find(Header.Word / PageSize);
    if (Page != Owner->Numerals.end() && Page->second[Header.Word % PageSize])
      return Page->second[Header.Word % PageSize];
  }
  Expr *&Page = Numerals[Header.Word / PageSize];
  if (!Page) {
    Page = Arena.Allocate<Expr>(PageSize);
    std::uninitialized_fill_n(Page, PageSize, Expr());
  }
  return Page[Header.Word % PageSize] = Expr(allocate(Header, {}));
}

Expr Context::offset(Expr Base, const Natural &Amount) {
  if (!Base)
    return numeral(Amount);
  if (Amount == 0)
    return Base;
  Linear Inner(Base);
  if (!Inner.Base)
    return numeral(Inner.Offset + Amount);
  Node Header = header(ExprKind::Offset, Sort::Nat);
  setNumber(Header, Inner.Offset + Amount);
  return intern(Header, Inner.Base);
}

Expr Context::apply(const Symbol &Head, ArrayRef<Expr> Args) {
  assert(Args.size() == Head.Domain.size() && "wrong number of arguments");
  Node Header = header(ExprKind::Apply, Head.Range);
  Header.Head = &Head;
  return intern(Header, Args);
}

Expr Context::make(ExprKind Kind, ArrayRef<Expr> Args) {
  std::optional<Sort> Result = sortOfKind(Kind);
  assert(Result && "variables and applications have makers of their own");
  return intern(header(Kind, *Result), Args);
}

Expr Context::binder(ExprKind Kind, const Symbol &Hint, ArrayRef<Expr> Args) {
  return intern(binderHeader(Kind, Hint, /*IsNamed=*/false), Args);
}

Expr Context::namedBinder(ExprKind Kind, const Symbol &Hint,
                          ArrayRef<Expr> Args) {
  return intern(binderHeader(Kind, Hint, /*IsNamed=*/true), Args);
}

Expr Context::merge(Expr First, Expr Second, SMLoc Place) {
  Node Header = header(ExprKind::Merge, Sort::Clause);
  Header.Place = Place.getPointer();
  return intern(Header, {First, Second});
}

Expr Context::clause(ArrayRef<Expr> Atoms, unsigned Split, SMLoc Place) {
  Node Header = header(ExprKind::Clause, Sort::Clause);
  Header.Split = Split;
  Header.Place = Place.getPointer();
  return intern(Header, Atoms);
}

Expr Context::resolve(ArrayRef<Expr> Args, SMLoc Place) {
  Node Header = header(ExprKind::Resolve, Sort::Clause);
  Header.Place = Place.getPointer();
  return intern(Header, Args);
}

Expr Context::rebuild(Expr E, ArrayRef<Expr> Args) {
  if (Args == E.args())
    return E;
  if (E.is(ExprKind::Offset))
    return offset(Args[0], E.number());
  return intern(*E.node(), Args);
}
