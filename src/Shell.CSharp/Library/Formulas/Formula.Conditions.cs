namespace MoFunctional;

// A condition is a formula that is 0 where it is false. Those made here are 1 where they are true.
public readonly partial struct Formula
{
    internal static Formula Less(Formula left, Formula right) => Apply(Operation.Less, left, right);

    internal static Formula AtMost(Formula left, Formula right) => Apply(Operation.AtMost, left, right);

    internal static Formula Equal(Formula left, Formula right) => Apply(Operation.Equal, left, right);

    internal static Formula Not(Formula condition) => Equal(condition, Zero);

    internal static Formula Floor(Formula x) => Apply(Operation.Floor, x);

    /// <inheritdoc cref="Operation.When"/>
    internal static Formula When(Formula condition, Formula value) => Apply(Operation.When, condition, value);

    /// <summary>The branch that is not taken may be undefined.</summary>
    internal static Formula If(Formula condition, Formula then, Formula otherwise) =>
        When(condition, then) + When(Not(condition), otherwise);
}
