namespace MoFunctional.ProblemFiles;

/// <summary>Writes a formula so that it parses to the same tree. Brackets show how powers group, since people differ on it.</summary>
internal static class TermPrinter
{
    private enum Level
    {
        Sum,
        Product,
        Sign,
        Power,
        Operand,
    }

    public static string Print(Term term) => term switch
    {
        Term.Number number => Numbers.Format(number.Value),
        Term.Reference { Indices: [] } reference => reference.Name,
        Term.Reference reference => $"{reference.Name}[{List(reference.Indices)}]",
        Term.Negation negation => $"-{Print(negation.Operand, Level.Operand)}",
        Term.Power power => $"{Print(power.Base, Level.Operand)}^{Print(power.Exponent, Level.Operand)}",
        Term.Chain chain => Print(chain.First, LevelOf(chain) + 1)
            + string.Concat(chain.Rest.Select(link => $" {link.Operator} {Print(link.Operand, LevelOf(chain) + 1)}")),
        Term.Call call => $"{call.Function}({List(call.Arguments)})",
        Term.Loop loop => $"{loop.Function}({Print(loop.Body)}{string.Concat(loop.Clauses.Select(Print))})",
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    public static string Print(Term.Comparison comparison) =>
        $"{Print(comparison.Left)} {Constraint.SymbolOf(comparison.Relation)} {Print(comparison.Right)}"
        + string.Concat(comparison.Clauses.Select(Print));

    private static string Print(Term.Clause clause) =>
        $" for {clause.Index} in {Print(clause.From)}..{Print(clause.To)}{(clause.Step is { } step ? $" step {Print(step)}" : "")}";

    private static string Print(Term term, Level least) => LevelOf(term) < least ? $"({Print(term)})" : Print(term);

    private static string List(Term[] terms) => string.Join(", ", terms.Select(Print));

    private static Level LevelOf(Term term) => term switch
    {
        Term.Chain chain => chain.IsSum ? Level.Sum : Level.Product,
        Term.Negation => Level.Sign,
        Term.Power => Level.Power,
        _ => Level.Operand,
    };
}
