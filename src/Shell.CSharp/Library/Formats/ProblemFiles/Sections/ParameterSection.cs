namespace MoFunctional.ProblemFiles;

/// <summary><c>[parameters]</c>: constants, which the caller may replace.</summary>
internal static class ParameterSection
{
    public const string Key = "parameters";

    public static void Read(TomlTable section, Draft draft)
    {
        foreach (var (name, _, written) in section.Entries)
        {
            var value = draft.Overrides.GetValueOrDefault(name, written);
            if (value is TomlText { Text: var text } && text.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            {
                throw value.Place.Fault($"a table is written {{ csv = \"{text}\" }}.");
            }

            var quantity = value is TomlTable table ? CsvParameter.Read(name, table, draft.Folder) : draft.Read(value, $"'{name}'");
            draft.Scope.Define(name, quantity);
            draft.Statements.Add(new(Key, name, () => Wording.Of(quantity) + (value == written ? "" : ", set from outside")));
        }
    }
}
