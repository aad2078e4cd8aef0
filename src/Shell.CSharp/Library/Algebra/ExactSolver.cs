using System.Numerics;
using Microsoft.FSharp.Core;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>The built-in solver of the direction's dual, which has one unknown for each objective, and of the corrector's QP.</summary>
/// <param name="poll">Is called at every pivot of a long solve, and may throw to end it.</param>
internal sealed class ExactSolver(Action poll) : IQuadraticSolver
{
    /// <summary>A solver that nothing interrupts.</summary>
    public static readonly ExactSolver Instance = new(() => { });

    public IActiveSet Solve(Program program, double[] floors, double stretch, ICoordinates coordinates, double[] guess) =>
        DualActiveSet.Solve(program, floors, stretch, coordinates, guess, poll);

    public FSharpValueOption<double[]> Weights(double[][] gradients, Box steps) =>
        Multipliers(new Program(gradients, new double[gradients.Length], gradients.Length, [], steps));

    public double[] Multipliers(Program program) => (program.Objectives, program.Caps.Length) switch
    {
        (1, 0) => [1],
        (2, 0) => OfTwo(program),
        _ => OfMany(program),
    };

    /// <summary>The answer without bounds in closed form, which the bounds then correct if they must.</summary>
    private static double[] OfTwo(Program program)
    {
        // The longer gradient may get a tiny weight, which has its full precision only as t and not as 1 - t.
        var gradients = program.Gradients;
        var (shorter, longer) = Kernels.dot(gradients[0], gradients[0]) > Kernels.dot(gradients[1], gradients[1]) ? (1, 0) : (0, 1);
        var origin = Kernels.scale(-1, gradients[shorter]);
        var change = Kernels.addScaled(gradients[longer], 1, origin);
        var (square, shift) = (Kernels.dot(change, change), program.Offsets[longer] - program.Offsets[shorter]);
        var nearest = square > 0 ? Math.Clamp((Kernels.dot(origin, change) + shift) / square, 0, 1) : 0;
        var t = new ClampedLine(origin, change, shift, program.Steps.Lower, program.Steps.Upper).Maximize(nearest);
        return longer == 0 ? [t, 1 - t] : [1 - t, t];
    }

    /// <summary>
    /// The dual is one quadratic for each set of clamped variables. Each round solves the current one,
    /// and moves towards that answer as far as the true dual rises. Without bounds one round is exact.
    /// </summary>
    private double[] OfMany(Program program)
    {
        var (gradients, steps, count) = (program.Gradients, program.Steps, program.Gradients.Length);
        var lengths = Array.ConvertAll(gradients, gradient => Math.Sqrt(Kernels.dot(gradient, gradient)));
        var weights = new double[count];
        weights[Kernels.indexOfSmallest(lengths[..program.Objectives])] = 1;
        var hessian = count <= 32 ? stackalloc double[count * count] : new double[count * count];
        for (var round = 0; round < 100 * program.Objectives; round++)
        {
            var free = DirectionModule.combine(weights, gradients);
            var step = BoxModule.clamp(free, steps);
            var slopes = Kernels.addScaled(program.Offsets, 1, Kernels.dots(gradients, step));
            if (IsOptimal(program, weights, slopes, lengths))
            {
                break;
            }

            poll();
            FillHessian(gradients, free, step, hessian);
            var target = Kernels.copy(weights);
            new SimplexProgram(hessian, slopes, target, program.Caps).Minimize();
            var difference = Difference(weights, target, program.Objectives);
            var change = DirectionModule.combine(difference, gradients);
            var t = new ClampedLine(free, change, -Kernels.dot(difference, program.Offsets), steps.Lower, steps.Upper).Maximize(1);
            if (!MoveTowards(weights, target, t))
            {
                break;
            }
        }

        return weights;
    }

    /// <summary>
    /// Whether, beyond rounding, no objective's slope is above the weighted mean,
    /// and each constraint's slope is 0 or pushes its multiplier against a limit.
    /// </summary>
    private static bool IsOptimal(Program program, double[] weights, double[] slopes, double[] lengths)
    {
        var (level, reach) = (0.0, Kernels.dot(weights, lengths));
        for (var i = 0; i < program.Objectives; i++)
        {
            level += weights[i] * slopes[i];
        }

        for (var i = 0; i < slopes.Length; i++)
        {
            var (excess, size) = i < program.Objectives ? (slopes[i] - level, Math.Max(lengths[i], reach))
                : weights[i] == 0 ? (slopes[i], lengths[i])
                : weights[i] == program.Caps[i - program.Objectives] ? (-slopes[i], lengths[i])
                : (Math.Abs(slopes[i]), lengths[i]);
            if (excess > 1e-15 * ((reach * size) + Math.Abs(program.Offsets[i])))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// <c>weights - target</c>, made to sum to zero over the objectives. The largest weight's rounding would otherwise
    /// outweigh a short last step, which the line search would then refuse.
    /// </summary>
    private static double[] Difference(double[] weights, double[] target, int objectives)
    {
        var difference = Kernels.addScaled(weights, -1, target);
        difference[Kernels.indexOfLargest(target[..objectives])] -= difference[..objectives].Sum();
        return difference;
    }

    private static bool MoveTowards(double[] weights, double[] target, double t)
    {
        var moved = false;
        for (var i = 0; i < weights.Length; i++)
        {
            var next = weights[i] == target[i] ? target[i] : ((1 - t) * weights[i]) + (t * target[i]);
            moved |= Math.Abs(next - weights[i]) > 4e-16 * next;
            weights[i] = next;
        }

        return moved;
    }

    /// <summary>The gradients' products over the variables that no bound holds.</summary>
    private static void FillHessian(double[][] gradients, double[] free, double[] step, Span<double> hessian)
    {
        var masked = new double[free.Length];
        for (var i = 0; i < gradients.Length; i++)
        {
            var j = 0;
            for (; j <= free.Length - Vector<double>.Count; j += Vector<double>.Count)
            {
                var isFree = Vector.Equals(new Vector<double>(free, j), new Vector<double>(step, j));
                Vector.ConditionalSelect(isFree, new Vector<double>(gradients[i], j), Vector<double>.Zero).CopyTo(masked, j);
            }

            for (; j < free.Length; j++)
            {
                masked[j] = free[j] == step[j] ? gradients[i][j] : 0;
            }

            for (var k = 0; k <= i; k++)
            {
                hessian[(i * gradients.Length) + k] = hessian[(k * gradients.Length) + i] = Kernels.dot(masked, gradients[k]);
            }
        }
    }
}
