namespace MoFunctional.ProblemFiles;

/// <summary>A function of formulas.</summary>
/// <param name="Arguments">How many it takes; null for any number, which may come from a <c>for</c>.</param>
/// <param name="Apply">Builds its formula.</param>
internal sealed record Function(int? Arguments, Func<List<Formula>, Formula> Apply);

/// <summary>The functions that a problem file can call.</summary>
internal static class Functions
{
    private static readonly Dictionary<string, Function> All = new()
    {
        ["sum"] = new(null, terms => Formula.Sum(terms)),
        ["prod"] = new(null, factors => Formula.Product(factors)),
        ["min"] = new(null, values => values.Aggregate((left, right) => Formula.Min(left, right))),
        ["max"] = new(null, values => values.Aggregate((left, right) => Formula.Max(left, right))),
        ["atan2"] = new(2, pair => Formula.Atan2(pair[0], pair[1])),
        ["abs"] = Unary(Formula.Abs),
        ["sqrt"] = Unary(Formula.Sqrt),
        ["exp"] = Unary(Formula.Exp),
        ["log"] = Unary(Formula.Log),
        ["sin"] = Unary(Formula.Sin),
        ["cos"] = Unary(Formula.Cos),
        ["tan"] = Unary(Formula.Tan),
        ["asin"] = Unary(Formula.Asin),
        ["acos"] = Unary(Formula.Acos),
        ["atan"] = Unary(Formula.Atan),
        ["sinh"] = Unary(Formula.Sinh),
        ["cosh"] = Unary(Formula.Cosh),
        ["tanh"] = Unary(Formula.Tanh),
        ["asinh"] = Unary(Formula.Asinh),
        ["acosh"] = Unary(Formula.Acosh),
        ["atanh"] = Unary(Formula.Atanh),
    };

    public static Function? Find(string name) => All.GetValueOrDefault(name);

    /// <summary>A sentence to append when there is no such function.</summary>
    public static string Advice(string name) => name switch
    {
        "ln" => " Did you mean 'log'?",
        "log10" or "log2" => $" Write log(x) / log({name[3..]}).",
        "pow" => " Write a power with '^'.",
        "product" => " Did you mean 'prod'?",
        _ => Spelling.Suggestion(name.Replace("arc", "a"), All.Keys) ?? $" There are {string.Join(", ", All.Keys)}.",
    };

    private static Function Unary(Func<Formula, Formula> apply) => new(1, arguments => apply(arguments[0]));
}
