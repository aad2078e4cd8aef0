namespace MoFunctional;

/// <summary>Finds the columns of a table by name.</summary>
internal static class ColumnMatcher
{
    /// <summary>
    /// The column of each name, or -1. An exact match comes first. Among the rest, letter case, spaces,
    /// brackets and underscores do not count, so that <c>X_1</c> is <c>x[1]</c>.
    /// </summary>
    /// <param name="table">A table that has a header.</param>
    /// <param name="names">The names to find, all different.</param>
    /// <param name="candidates">The columns to choose from.</param>
    /// <param name="reading">Gives the part of a column's title that is its name. By default that is all of it.</param>
    /// <exception cref="InputException">Two columns fit one name, or one column fits two.</exception>
    public static int[] Match(Table table, IReadOnlyList<string> names, IEnumerable<int> candidates, Func<string, string>? reading = null)
    {
        var header = table.Header!;
        var found = new int[names.Count];
        Array.Fill(found, -1);
        MatchBy(name => name);
        if (found.Contains(-1))
        {
            MatchBy(Loosely);
        }

        return found;

        void MatchBy(Func<string, string> key)
        {
            var free = candidates.Except(found).ToLookup(column => key(reading?.Invoke(header[column]) ?? header[column]));
            var owners = new Dictionary<int, string>();
            foreach (var index in Enumerable.Range(0, names.Count).Where(index => found[index] < 0))
            {
                switch (free[key(names[index])].ToArray())
                {
                    case [var first, var second, ..]:
                        throw table.HeaderFault(second, $"columns {first + 1} and {second + 1} are both named '{names[index]}'.");
                    case [var column] when !owners.TryAdd(column, names[index]):
                        throw table.HeaderFault(column, $"'{header[column]}' may mean '{owners[column]}' or '{names[index]}'.");
                    case [var column]:
                        found[index] = column;
                        break;
                }
            }
        }
    }

    /// <summary>What is left of a name to compare when it has no exact match.</summary>
    public static string Loosely(string name) =>
        Accents.Join(string.Concat(name.Where(letter => !char.IsWhiteSpace(letter) && !"[]()_".Contains(letter))).ToUpperInvariant());
}
