namespace MoFunctional.ProblemFiles;

/// <summary><c>[constraints]</c>: comparisons that every returned design meets, singly or in indexed families.</summary>
internal static class ConstraintSection
{
    public const string Key = "constraints";

    public static void Read(TomlTable section, Draft draft)
    {
        // All families are counted before the first constraint is made, so that too many are refused at once.
        var families = new List<Family>();
        var total = 0.0;
        foreach (var entry in section.Entries)
        {
            families.Add(Declare(entry, draft, total));
            total += families[^1].Members;
        }

        families.ForEach(family => Add(family, draft));
    }

    private static Family Declare(TomlEntry entry, Draft draft, double earlier)
    {
        if (string.IsNullOrWhiteSpace(entry.Key))
        {
            throw entry.Place.Fault("a constraint needs a name.");
        }

        var text = entry.Value.As<TomlText>($"the constraint '{entry.Key}'", "a comparison in quotes, such as \"x + y <= 1\"");
        var comparison = TermParser.ParseComparison(text);
        var expander = new Expander(draft.Scope, text);
        var members = expander.Guarded(comparison.Left, () => new OperationCount(expander, Limits.Constraints).Members(comparison));
        Refuse(entry, draft.Model.ObstacleTo(earlier + members, isDense: draft.Program is not null || draft.Measured is not null));
        expander.Charge(comparison.Left, count => count.Of(comparison));
        return new(entry, comparison, expander, (int)members);
    }

    private static void Add(Family family, Draft draft)
    {
        var (entry, comparison, expander, members) = family;
        expander.ForEach(comparison.Clauses, () =>
        {
            var constraint = new Constraint(expander.Indexed(entry.Key), comparison.Relation);
            var difference = Side(expander, comparison.Left) - Side(expander, comparison.Right);
            Refuse(entry, draft.Model.ObstacleTo(constraint));
            draft.Model.Add(constraint, difference);
        });
        var size = comparison.Clauses is [] ? "" : $" ({Numbers.Count(members, "constraint")})";
        draft.Statements.Add(new(Key, entry.Key, () => Wording.Shortened(TermPrinter.Print(comparison)) + size));
    }

    private static void Refuse(TomlEntry entry, string? obstacle)
    {
        if (obstacle is not null)
        {
            throw entry.Place.Fault($"{char.ToLowerInvariant(obstacle[0])}{obstacle[1..]}");
        }
    }

    /// <summary>An infinite side would make every evaluation count as failed.</summary>
    private static Formula Side(Expander expander, Term term) =>
        expander.ExpandCharged(term) is var side && side.Constant is double.PositiveInfinity or double.NegativeInfinity
            ? throw expander.Fault(term.At, "this side of the constraint is infinite.")
            : side;

    /// <summary>One entry of the section: a constraint for each value of its indices.</summary>
    private sealed record Family(TomlEntry Entry, Term.Comparison Comparison, Expander Expander, int Members);
}
