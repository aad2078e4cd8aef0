namespace MoFunctional.ProblemFiles;

/// <summary><c>[definitions]</c>: names for parts of formulas.</summary>
internal static class DefinitionSection
{
    public const string Key = "definitions";

    public static void Read(TomlTable section, Draft draft)
    {
        foreach (var (name, _, value) in section.Entries)
        {
            draft.Scope.Define(name, draft.Read(value, $"'{name}'"));
            draft.Statements.Add(new(Key, name, () => Wording.Of(value)));
        }
    }
}
