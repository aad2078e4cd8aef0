using MoFunctional.Programs;

namespace MoFunctional.ProblemFiles;

/// <summary><c>[program]</c>: a simulator, whose outputs the formulas can use.</summary>
internal static class ProgramSection
{
    public const string Key = "program";

    private const double UsualTimeoutSeconds = 600;

    public static void Read(TomlTable section, Draft draft)
    {
        section.AllowOnly($"[{Key}]", "command", "outputs", "persistent", "gradients", "timeout", "deck", "report");
        var command = Texts(section, "command", "[\"python3\", \"wing.py\"]");
        if (command.Where((word, index) => word.Text.Contains('\0') || (index == 0 && word.Text.Length == 0)).FirstOrDefault() is { } odd)
        {
            throw odd.Place.Fault("this cannot be a word of a command.");
        }

        var patterns = DeckKeys.Patterns(section);
        (string Text, Place Place)[] outputs = patterns is null
            ? [.. Texts(section, "outputs", "[\"lift\", \"drag\"]").Select(output => (output.Text, output.Place))]
            : [.. patterns.Entries.Select(entry => (entry.Key, entry.Place))];
        var program = draft.Program = new(
            Array.ConvertAll(command, word => word.Text),
            Path.GetFullPath(draft.Folder is "" ? "." : draft.Folder),
            [.. draft.Inputs],
            Array.ConvertAll(outputs, output => Accents.Join(output.Text)))
        {
            Deck = patterns is null ? null : DeckKeys.Read(section, patterns, draft),
            IsPersistent = Flag(section, "persistent"),
            HasGradients = Flag(section, "gradients"),
            TimeoutSeconds = section["timeout"] is { } timeout ? Seconds(timeout, draft) : UsualTimeoutSeconds,
        };
        foreach (var (index, name) in program.Outputs.Index())
        {
            var place = outputs[index].Place;
            if (patterns is null && Protocol.IsReserved(name))
            {
                throw place.Fault($"'{name}' has its own meaning in a reply.");
            }

            draft.Scope.Declare(Key, name, place);

            // To the formulas, an output is one more variable.
            draft.Scope.Define(name, Quantity.Single(new Formula(draft.Model.Graph, Node.Variable(program.Width + index))));
        }

        draft.Statements.Add(new(Key, "command", () => Shown(program.Command)));
        draft.Statements.Add(new(Key, "outputs", () => string.Join(", ", program.Outputs)));
        if (program.Deck is { } deck)
        {
            draft.Statements.Add(new(Key, "deck", () => deck.Name));
            draft.Statements.Add(new(Key, "report", () => deck.Report.File ?? "standard output"));
        }

        draft.Statements.Add(new(Key, "persistent", () => program.IsPersistent ? "yes" : "no: a process for each request"));
        draft.Statements.Add(new(Key, "gradients", () => program.HasGradients ? "from the program" : "from finite differences"));
        draft.Statements.Add(new(Key, "timeout", () => $"{Numbers.Format(program.TimeoutSeconds)} s"));
    }

    /// <summary>The whole command, with every character that could hide a part of it spelled out.</summary>
    public static string Shown(string[] command) =>
        $"[{string.Join(", ", command.Select(word => $"\"{string.Concat(word.Select(Shown))}\""))}]";

    private static string Shown(char character) =>
        character is '"' or '\\' ? $"\\{character}"
        : character is (>= ' ' and <= '~') || char.IsLetter(character) ? $"{character}"
        : $"\\u{(int)character:X4}";

    private static TomlText[] Texts(TomlTable section, string key, string example)
    {
        var array = (section[key] ?? throw section.Place.Fault($"[{Key}] needs '{key}', such as {key} = {example}."))
            .As<TomlArray>($"'{key}'", $"an array such as {example}");
        return array.Items is []
            ? throw array.Place.Fault($"'{key}' is an empty array.")
            : [.. array.Items.Select(item => item.As<TomlText>($"an entry of '{key}'", "text in quotes"))];
    }

    private static bool Flag(TomlTable section, string key) => section[key]?.As<TomlBoolean>($"'{key}'", "true or false").Value ?? false;

    private static double Seconds(TomlValue written, Draft draft) => draft.ReadSingle(written, "'timeout'").Constant is > 0 and var seconds
        ? seconds
        : throw written.Place.Fault("'timeout' must be a number of seconds above 0, or inf for no limit.");
}
