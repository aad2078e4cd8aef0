using System.Runtime.InteropServices;

namespace MoFunctional.Nl;

/// <summary>Reads expressions, which are in prefix order, into a graph. It keeps its own stack, so they may have any depth.</summary>
internal sealed class ExpressionReader(NlSource source, NlHeader header, Graph graph)
{
    /// <summary>A graph has each node once, so these are the variables that the model is given when their bounds are known.</summary>
    private readonly Formula[] variables = [.. Enumerable.Range(0, header.Variables).Select(j => new Formula(graph, Node.Variable(j)))];
    private readonly Dictionary<int, Formula> defined = [];
    private readonly List<Formula> operands = [];

    /// <summary>The operators that lack operands. Each has those of <see cref="operands"/> from First, and is whole at End.</summary>
    private readonly Stack<(int Code, int First, long End)> waiting = [];

    private int References => header.Variables + header.DefinedVariables;

    public Formula Read()
    {
        do
        {
            ReadPart();
            while (waiting.TryPeek(out var top) && top.End == operands.Count)
            {
                var value = Operators.Apply(top.Code, CollectionsMarshal.AsSpan(operands)[top.First..]);
                CollectionsMarshal.SetCount(operands, waiting.Pop().First);
                operands.Add(value);
            }
        }
        while (waiting.Count > 0);

        var expression = operands[0];
        operands.Clear();
        return expression;
    }

    /// <summary>The sum of so many lines, each with a variable and its coefficient.</summary>
    public Formula ReadLinear(int terms)
    {
        var sum = Formula.Zero;
        for (var term = 0; term < terms; term++)
        {
            var (variable, coefficient) = (ReadReference(), source.FiniteNumber());
            source.EndLine();

            // A 0 only marks a variable of the nonlinear part.
            sum = coefficient switch { 0 => sum, -1 => sum - variable, _ => sum + (coefficient * variable) };
        }

        return sum;
    }

    /// <summary>A V segment, after its letter.</summary>
    public void ReadDefinition()
    {
        var index = source.Index(References, "variable");
        if (index < variables.Length || defined.ContainsKey(index))
        {
            throw source.Fault($"variable {Numbers.Format(index)} exists already, and cannot be defined here.");
        }

        // The third field tells which row uses it.
        var (terms, _) = (source.Count(), source.Integer());
        source.EndLine();
        defined[index] = ReadLinear(terms) + Read();
    }

    private void ReadPart()
    {
        switch (source.Letter())
        {
            case 'o':
                ReadOperator();
                break;
            case 'v':
                Push(ReadReference());
                break;
            case 'f':
                throw source.Fault("external functions are not supported.");
            case 'h':
                throw source.Fault("expressions with strings are not supported.");
            case var letter:
                Push(ReadConstant(letter, "an operator, a variable or a number"));
                break;
        }
    }

    private void ReadOperator()
    {
        var code = source.Integer();
        long count = Operators.Arity(code) ?? throw source.Fault(Operators.Refusal(code));
        source.EndLine();
        if (count == Operators.Listed)
        {
            count = source.Count() is > 0 and var listed ? listed : throw source.Fault("this list has no entry.");
            source.EndLine();
        }

        RequireRoom();
        waiting.Push((code, operands.Count, operands.Count + (code == Operators.PiecewiseLinear ? 2 * count : count)));
        if (code == Operators.PiecewiseLinear)
        {
            ReadPieces(count);
        }
    }

    private void ReadPieces(long slopes)
    {
        var last = double.NegativeInfinity;
        for (var index = 0L; index < (2 * slopes) - 1; index++)
        {
            var value = ReadConstant(source.Letter(), "a slope or a breakpoint");
            if (index % 2 == 1)
            {
                last = value >= last ? value : throw source.Fault("this breakpoint is below the one before it.");
            }

            Push(double.IsFinite(value) ? value : throw source.Fault("a slope or a breakpoint must be finite."));
        }
    }

    private double ReadConstant(char letter, string expected) => letter switch
    {
        'n' => source.Number(),
        's' => source.ShortInteger(),
        'l' => source.Integer(),
        _ => throw source.Unexpected(letter, expected),
    };

    private Formula ReadReference()
    {
        var index = source.Index(References, "variable");
        return index < variables.Length ? variables[index]
            : defined.TryGetValue(index, out var value) ? value
            : throw source.Fault($"variable {Numbers.Format(index)} is used before it is defined.");
    }

    private void Push(Formula operand)
    {
        source.EndLine();
        RequireRoom();
        operands.Add(operand);
    }

    /// <summary>What waits here is not yet in the graph, but takes memory all the same.</summary>
    private void RequireRoom()
    {
        if (operands.Count + waiting.Count >= Limits.GraphNodes)
        {
            throw new GraphLimitException(Limits.GraphNodes);
        }
    }
}
