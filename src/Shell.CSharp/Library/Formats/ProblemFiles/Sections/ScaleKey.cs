namespace MoFunctional.ProblemFiles;

/// <summary>The key <c>scale</c> of a variable or an objective.</summary>
internal static class ScaleKey
{
    public const string Key = "scale";

    public static Scale Read(TomlTable table, string owner) => table[Key] is not { } value
        ? Scale.Linear
        : value.As<TomlText>($"'{Key}' of {owner}", "\"linear\" or \"log\"").Text switch
        {
            "linear" => Scale.Linear,
            "log" => Scale.Log,
            var other => throw value.Place.Fault($"'{Key}' of {owner} is '{other}', but must be \"linear\" or \"log\"."),
        };

    public static string Describe(Scale scale) => scale == Scale.Log ? ", on a logarithmic scale" : "";
}
