namespace MoFunctional.ProblemFiles;

/// <summary><c>[variables]</c>: what the solver chooses.</summary>
internal static class VariableSection
{
    public const string Key = "variables";

    public static void Read(TomlTable section, Draft draft)
    {
        // All sizes are known before the first variable is made, so that too many are refused at once.
        var room = Limits.Variables;
        var declarations = new List<Declaration>();
        foreach (var entry in section.Entries)
        {
            declarations.Add(Declare(entry, draft, room));
            room -= declarations[^1].Size ?? 1;
        }

        foreach (var declaration in declarations)
        {
            var items = new Formula[declaration.Size ?? 1];
            for (var index = 0; index < items.Length; index++)
            {
                items[index] = declaration.Create(draft.Model, index);
            }

            draft.Scope.Define(declaration.Entry.Key, new(declaration.Size is { } size ? [size] : [], items));
            draft.Inputs.Add(new(declaration.Entry.Key, declaration.Size));
            draft.Statements.Add(new(Key, declaration.Entry.Key, declaration.Describe));
        }
    }

    private static Declaration Declare(TomlEntry entry, Draft draft, int room)
    {
        var name = entry.Key;
        if (name is FrontWriter.StationarityColumn or FrontWriter.ViolationColumn)
        {
            throw entry.Place.Fault($"'{name}' is a column of a front. Give the variable another name.");
        }

        var table = entry.Value.As<TomlTable>($"the variable '{name}'", "a table such as { lower = 0, upper = 1 }, or {} for no bounds");
        table.AllowOnly($"the variable '{name}'", "lower", "upper", "start", "size", ScaleKey.Key);
        double? size = table["size"] is { } written ? SizeOf(name, written, draft) : null;
        var (lower, upper, start) = (Setting("lower"), Setting("upper"), Setting("start"));
        return (size ?? 1) <= room
            ? new(entry, (int?)size, lower, upper, start, ScaleKey.Read(table, $"'{name}'"))
            : throw (table["size"]?.Place ?? entry.Place).Fault(
                $"with '{name}', the problem has more than the limit of {Numbers.Count(Limits.Variables)} variables.");

        // Without a size, the first array gives it.
        Quantity? Setting(string key)
        {
            if (table[key] is not { } value)
            {
                return null;
            }

            var quantity = draft.Read(value, $"'{key}' of '{name}'");
            return quantity.Shape is [] || (quantity.IsVector && (size ??= quantity.Items.Length) == quantity.Items.Length)
                ? quantity
                : throw value.Place.Fault(
                    $"'{key}' of '{name}' is {quantity.Kind}, but must be a single value or "
                    + (size is { } known ? $"an array of {Numbers.Format(known)}." : "an array with one index."));
        }
    }

    private static double SizeOf(string name, TomlValue written, Draft draft) =>
        draft.ReadSingle(written, $"the size of '{name}'").Constant!.Value is var size && size >= 1 && double.IsInteger(size)
            ? size
            : throw written.Place.Fault($"the size of '{name}' is {Numbers.Format(size)}, but must be a whole number, 1 or more.");

    /// <summary>One variable, or with a size a vector of them.</summary>
    private sealed record Declaration(TomlEntry Entry, int? Size, Quantity? Lower, Quantity? Upper, Quantity? Start, Scale Scale)
    {
        public Formula Create(Model model, int index)
        {
            var name = Size is null ? Entry.Key : $"{Entry.Key}[{index + 1}]";
            var (lower, upper, start) =
                (At(Lower, index) ?? double.NegativeInfinity, At(Upper, index) ?? double.PositiveInfinity, At(Start, index));
            return (Variable.FindFault(lower, upper, start) ?? Variable.FindFault(lower, Scale)) is { } fault
                ? throw Entry.Place.Fault($"variable '{name}': {fault}.")
                : model.Add(new Variable(name, lower, upper, start) { Scale = Scale });
        }

        public string Describe()
        {
            var bounds = (Lower, Upper) switch
            {
                ({ Shape: [] }, { Shape: [] }) when At(Lower, 0) == At(Upper, 0) => $"fixed at {Wording.Of(Lower)}",
                (not null, not null) => $"from {Wording.Of(Lower)} to {Wording.Of(Upper)}",
                (not null, null) => $"at least {Wording.Of(Lower)}",
                (null, not null) => $"at most {Wording.Of(Upper)}",
                _ => "unbounded",
            };
            return (Size is { } size ? $"{Numbers.Count(size, "variable")}, " : "")
                + bounds
                + (Start is null ? "" : $", starting at {Wording.Of(Start)}")
                + ScaleKey.Describe(Scale);
        }

        private static double? At(Quantity? setting, int index) => setting?.Items[setting.Shape is [] ? 0 : index].Constant;
    }
}
