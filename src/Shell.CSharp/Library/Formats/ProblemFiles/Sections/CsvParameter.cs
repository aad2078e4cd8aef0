namespace MoFunctional.ProblemFiles;

/// <summary>A parameter such as <c>{ csv = "data.csv", columns = ["t", "y"] }</c>.</summary>
internal static class CsvParameter
{
    public static Quantity Read(string name, TomlTable entry, string folder)
    {
        entry.AllowOnly($"the parameter '{name}'", "csv", "columns");
        var file = (entry["csv"] ?? throw entry.Place.Fault($"'{name}' needs its file, as in {{ csv = \"data.csv\" }}."))
            .As<TomlText>("'csv'", "a file's name in quotes");
        var table = Open(file, folder);
        var columns = entry["columns"] is { } names ? Named(table, names) : AllButLabels(table);
        if ((long)table.RowCount * columns.Length > Limits.GraphNodes)
        {
            throw file.Place.Fault($"the table has more than the limit of {Numbers.Count(Limits.GraphNodes)} numbers.");
        }

        var items = new Formula[table.RowCount * columns.Length];
        for (var index = 0; index < items.Length; index++)
        {
            var (row, column) = (index / columns.Length, columns[index % columns.Length]);

            // An infinite entry may be a bound, but NaN stands for a missing value.
            items[index] = table.Number(row, column) is var number and not double.NaN ? number : table.FiniteNumber(row, column);
        }

        return new([table.RowCount, columns.Length], items);
    }

    private static Table Open(TomlText file, string folder)
    {
        if (file.Text.Length == 0 || file.Text.Any(char.IsControl))
        {
            throw file.Place.Fault("this is no file's name. Write '/' between folders, since '\\' begins an escape.");
        }

        try
        {
            return Table.Read(Path.Combine(folder, file.Text.Replace('\\', '/')));
        }
        catch (InputException error) when (error.Line is null)
        {
            throw file.Place.Fault($"cannot read {error.Message}");
        }
    }

    /// <summary>Without the columns of words, and without a first one that has no name, which is how pandas writes its index.</summary>
    private static int[] AllButLabels(Table table) =>
    [
        .. Enumerable.Range(0, table.ColumnCount)
            .Where(column => !(column == 0 && table.Header is ["", _, ..]) && !HoldsWords(table, column)),
    ];

    /// <summary>A column such as 5%, 7% is not passed over, since the others would silently take its place. Nor is a lone word.</summary>
    private static bool HoldsWords(Table table, int column)
    {
        var cells = Enumerable.Range(0, table.RowCount).Select(row => table.Text(row, column)).Where(cell => cell.Length > 0);
        return table.RowCount > 1 && cells.Any() && cells.All(cell => char.IsLetter(cell[0]) && NumberCell.Parse(cell) is null);
    }

    private static int[] Named(Table table, TomlValue value)
    {
        var names = (value is TomlArray { Items: [_, ..] items } ? items : [value])
            .ConvertAll(item => item.As<TomlText>("a column", "a name in quotes"));
        var header = table.Header ?? throw value.Place.Fault("the table has no header, so its columns have no names.");
        return [.. names.Select(name => ColumnMatcher.Match(table, [name.Text], Enumerable.Range(0, header.Count)) is [>= 0 and var column]
            ? column
            : throw name.Place.Fault(
                $"the table has no column '{name.Text}'.{Spelling.Suggestion(name.Text, header)}{table.HeaderDoubts}"))];
    }
}
