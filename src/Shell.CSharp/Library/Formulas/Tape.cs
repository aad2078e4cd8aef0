namespace MoFunctional;

/// <summary>
/// The part of a graph that some outputs need, laid out for evaluation. Each node has a slot for its value:
/// first the constants, then the variables, then the steps in the order in which they run.
/// </summary>
internal sealed class Tape
{
    /// <param name="graph">The graph, which may grow afterwards.</param>
    /// <param name="outputs">Positions in it. They may repeat, and may be constants or variables.</param>
    public Tape(Graph graph, int[] outputs)
    {
        var nodes = graph.Nodes;
        var needed = FindNeeded(nodes, outputs);
        var (constants, variables, steps) = (0, 0, 0);
        for (var position = 0; position < nodes.Length; position++)
        {
            if (needed[position])
            {
                constants += nodes[position].Operation == Operation.Constant ? 1 : 0;
                variables += nodes[position].Operation == Operation.Variable ? 1 : 0;
                steps += nodes[position].HasOperands ? 1 : 0;
            }
        }

        (Constants, Variables, Steps) = (new double[constants], new int[variables], new Node[steps]);
        var slots = Place(nodes, needed);
        Outputs = Array.ConvertAll(outputs, output => slots[output]);
    }

    public double[] Constants { get; }

    /// <summary>For each variable that is used, its index in a point.</summary>
    public int[] Variables { get; }

    /// <summary>The operations, with slots as their operands.</summary>
    public Node[] Steps { get; }

    /// <summary>The slot of each output.</summary>
    public int[] Outputs { get; }

    public int FirstVariable => Constants.Length;

    public int FirstStep => FirstVariable + Variables.Length;

    public int Slots => FirstStep + Steps.Length;

    public bool IsLinear(Node step) => step.Operation switch
    {
        Operation.Add or Operation.Subtract or Operation.Negate => true,
        Operation.Multiply => Math.Min(step.Left, step.Right) < FirstVariable,
        Operation.Divide => step.Right < FirstVariable,
        _ => false,
    };

    /// <summary>For each slot, how often it is an operand or an output.</summary>
    public int[] CountUses()
    {
        var uses = new int[Slots];
        foreach (var step in Steps)
        {
            uses[step.Left]++;
            uses[step.Right]++;
        }

        Array.ForEach(Outputs, slot => uses[slot]++);
        return uses;
    }

    /// <summary>The outputs as formulas of another graph.</summary>
    public Formula[] CopyInto(Graph graph) => With(j => new(graph, Node.Variable(j)));

    /// <summary>The outputs, with a formula in the place of each variable.</summary>
    public Formula[] With(Func<int, Formula> variable)
    {
        var formulas = new Formula[Slots];
        for (var slot = 0; slot < Slots; slot++)
        {
            formulas[slot] = slot < FirstVariable ? Constants[slot]
                : slot < FirstStep ? variable(Variables[slot - FirstVariable])
                : Copy(Steps[slot - FirstStep]);
        }

        return Array.ConvertAll(Outputs, slot => formulas[slot]);

        Formula Copy(Node step) => Formula.Apply(step.Operation, formulas[step.Left], formulas[step.Right]);
    }

    /// <summary>Fills in the constants, variables and steps, and returns the slot of each needed node.</summary>
    private int[] Place(ReadOnlySpan<Node> nodes, bool[] needed)
    {
        var slots = new int[nodes.Length];
        var (constants, variables, steps) = (0, 0, 0);
        for (var position = 0; position < nodes.Length; position++)
        {
            if (!needed[position])
            {
                continue;
            }

            var node = nodes[position];
            if (node.HasOperands)
            {
                slots[position] = FirstStep + steps;
                Steps[steps++] = new(node.Operation, slots[node.Left], slots[node.Right]);
            }
            else if (node.Operation == Operation.Variable)
            {
                slots[position] = FirstVariable + variables;
                Variables[variables++] = node.Left;
            }
            else
            {
                slots[position] = constants;
                Constants[constants++] = node.ConstantValue;
            }
        }

        return slots;
    }

    private static bool[] FindNeeded(ReadOnlySpan<Node> nodes, int[] outputs)
    {
        var needed = new bool[nodes.Length];
        foreach (var output in outputs)
        {
            needed[output] = true;
        }

        for (var position = nodes.Length - 1; position >= 0; position--)
        {
            if (needed[position] && nodes[position] is { HasOperands: true } node)
            {
                needed[node.Left] = needed[node.Right] = true;
            }
        }

        return needed;
    }
}
