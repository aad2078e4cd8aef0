namespace MoFunctional;

/// <summary>Forward differentiation, for formulas whose Jacobian is too large to be written out.</summary>
internal static class Tangents
{
    /// <summary>
    /// How each output changes, to first order, when the variables take these steps from a point. Constant steps give constants.
    /// </summary>
    public static Formula[] Of(Tape tape, double[] point, Func<int, Formula> step)
    {
        var (values, changes) = (new double[tape.Slots], new Formula[tape.Slots]);
        tape.Constants.CopyTo(values, 0);
        for (var k = 0; k < tape.Variables.Length; k++)
        {
            (values[tape.FirstVariable + k], changes[tape.FirstVariable + k]) = (point[tape.Variables[k]], step(tape.Variables[k]));
        }

        for (var slot = tape.FirstStep; slot < tape.Slots; slot++)
        {
            var (operation, left, right) = tape.Steps[slot - tape.FirstStep];
            values[slot] = Rules.Linearize(operation, values[left], values[right], out var byLeft, out var byRight);
            changes[slot] = Times(byLeft, changes[left]) + Times(byRight, changes[right]);
        }

        return Array.ConvertAll(tape.Outputs, slot => changes[slot]);
    }

    /// <summary>What does not change adds nothing, even where the slope is infinite.</summary>
    private static Formula Times(double slope, Formula change) => slope == 0 || change.Constant == 0 ? Formula.Zero : slope * change;
}
