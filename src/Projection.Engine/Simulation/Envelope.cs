using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Engine.Simulation;

/// <summary>
/// Follows one assumption of one node along a path, in every view that the scenario takes of it, to keep draws within
/// its range.
/// </summary>
internal sealed class Envelope(Timeline<Basis> bases, Assumption assumption)
{
    /// <summary>Keeps rounding from crossing a bound.</summary>
    private const double Inside = 1 - 1e-12;

    private readonly List<(Operation Operation, int Year, double[] Operands)> applied = [];

    /// <summary>The year's value, after the draws so far.</summary>
    public double ValueIn(int year) => After(bases.Final, year);

    /// <summary>Cuts operands for the years from <paramref name="first"/> to what the range allows.</summary>
    public void Limit(Operation operation, int first, double[] operands)
    {
        foreach (var view in bases.Known)
        {
            for (var k = 0; k < operands.Length; k++)
            {
                var value = After(view, first + k);
                var moved = Apply(operation, value, operands[k]);
                var bound = Math.Clamp(moved, assumption.Min, Math.Min(assumption.Max, 1e18));
                if (double.IsNaN(value))
                {
                    operands[k] = operation == Operation.Add ? 0 : 1;
                }
                else if (moved == bound)
                {
                    operands[k] = operands[k];
                }
                else if (operation == Operation.Add)
                {
                    operands[k] =
                        double.IsInteger(bound - value) || bound == 0 ? bound - value : (bound - value) * Inside;
                }
                else
                {
                    operands[k] = bound / value * Inside;
                }
            }
        }
    }

    public void Record(Operation operation, int first, double[] operands) => applied.Add((operation, first, operands));

    private static double Apply(Operation operation, double value, double operand) =>
        operation == Operation.Add ? value + operand : value * operand;

    private double After(Basis view, int year)
    {
        var value = view[assumption.Input, year];
        foreach (var (operation, first, operands) in applied)
        {
            value =
                (uint)(year - first) < (uint)operands.Length ? Apply(operation, value, operands[year - first]) : value;
        }

        return value;
    }
}
