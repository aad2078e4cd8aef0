namespace MoFunctional.ProblemFiles;

/// <summary><c>[constraints]</c>: comparisons that every returned design meets, singly or in indexed families.</summary>
internal static class ConstraintSection
{
    public const string Key = "constraints";

    public static void Read(TomlTable section, Draft draft)
    {
        foreach (var (name, place, value) in section.Entries)
        {
            if (string.IsNullOrWhiteSpace(name))
            {
                throw place.Fault("a constraint needs a name.");
            }

            var text = value.As<TomlText>($"the constraint '{name}'", "a comparison in quotes, such as \"x + y <= 1\"");
            var comparison = TermParser.ParseComparison(text);
            var (expander, count) = (new Expander(draft.Scope, text), 0);
            expander.ForEach(comparison.Clauses, () =>
            {
                var constraint = new Constraint(expander.Indexed(name), comparison.Relation);
                var difference = Side(expander, comparison.Left) - Side(expander, comparison.Right);
                if (draft.Model.ObstacleTo(constraint, isDense: draft.Program is not null) is { } obstacle)
                {
                    throw place.Fault($"{char.ToLowerInvariant(obstacle[0])}{obstacle[1..]}");
                }

                draft.Model.Add(constraint, difference);
                count++;
            });
            var size = comparison.Clauses is [] ? "" : $" ({Numbers.Count(count, "constraint")})";
            draft.Statements.Add(new(Key, name, () => Wording.Shortened(TermPrinter.Print(comparison)) + size));
        }
    }

    /// <summary>An infinite side would make every evaluation count as failed.</summary>
    private static Formula Side(Expander expander, Term term) =>
        expander.ExpandSingle(term) is var side && side.Constant is double.PositiveInfinity or double.NegativeInfinity
            ? throw expander.Fault(term.At, "this side of the constraint is infinite.")
            : side;
}
