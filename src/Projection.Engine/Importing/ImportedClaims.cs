using Projection.Actuarial.Implied;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reserving;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Importing;

/// <summary>
/// States a line's payment pattern, and a first value of its reserves for <see cref="ProvisionFit"/> to scale.
/// </summary>
internal sealed class ImportedClaims(ImportDraft draft, FiledLine line, FaultList faults)
{
    /// <summary>The accident years of S.19.01, after the row of all earlier ones.</summary>
    private const int Origins = 15;
    private const int PublishedOrigins = 10;
    private const int FirstPaidColumn = 10,
        FirstReserveColumn = 200;
    private const int FewestOrigins = 3;

    /// <summary>The public template adds all lines together.</summary>
    private LineOfBusiness? sheet = line.Line;

    public void State(bool isOnlyLine)
    {
        if (isOnlyLine && !line.Filing.Figures("S.19.01").Any(cell => cell.Line is not null))
        {
            sheet = null;
        }

        if (FromTriangle())
        {
            return;
        }

        var yearlyClaims = draft.Value(line.Path, Input.LossRatio) * line.Earned;
        var decay = SteadyPattern.Decay(line.ClaimsProvision, yearlyClaims);
        var note =
            $"Each year pays {1 - decay:0%} of what is outstanding, so that the provision stays level when claims do";
        draft.State(line.Path, Input.Pattern, Pattern(SteadyPattern.Geometric(decay)), $"A guess. {note}");
        var slower = Pattern(SteadyPattern.Geometric((2 * decay / 3) + (0.9 / 3)));
        draft.Guesses.Add(
            new(line.Path, ImportDraft.Name(Input.Pattern), note, "slower payment", model =>
                model.With(line.Path, ImportDraft.Name(Input.Pattern), slower)
            )
        );
        Reserves([1], $"S.17.01 R0160 + R0010, {line.ProvisionColumn}, undiscounted, as one accident year");
        FromProjectedFlows();
    }

    /// <summary>Rounded so that a person can read it, with the rounding in the largest share.</summary>
    private static Statement Pattern(IEnumerable<double> shares)
    {
        double[] rounded = [.. shares.Select(share => Math.Round(share, 6))];
        var largest = Array.IndexOf(rounded, rounded.Max());
        rounded[largest] = Math.Round(rounded[largest] + 1 - rounded.Sum(), 6);
        return Statement.From(1, rounded);
    }

    /// <summary>A cell of S.19.01. Origin 14 is the last accident year, and -1 all those before the first.</summary>
    private double? Cell(int origin, int firstColumn, int age) =>
        line.Filing.Amount(new("S.19.01", $"R{110 + (10 * origin):0000}", $"C{firstColumn + (10 * age):0000}", sheet));

    private bool FromTriangle()
    {
        var paid = Enumerable
            .Range(0, Origins)
            .Select(origin =>
                Enumerable.Range(0, Origins - origin).Select(age => Cell(origin, FirstPaidColumn, age) ?? 0).ToArray()
            )
            .SkipWhile(row => row[0] == 0)
            .ToList();
        if (paid.Count < FewestOrigins)
        {
            return false;
        }

        var (runOff, reason) = PaidRunOff.Estimate(Triangle.FromIncremental(draft.Year + 1 - paid.Count, paid));
        if (runOff is null)
        {
            faults.Warn(
                Location.Unknown,
                $"S.19.01 gives {line.Path} no pattern, so one is guessed. {reason?.TrimEnd('.')}",
                "State its pattern"
            );
            return false;
        }

        draft.State(line.Path, Input.Pattern, Pattern(runOff.Pattern), "Chain ladder on the paid claims of S.19.01");
        double[] filed =
        [
            .. Enumerable
                .Range(0, Origins)
                .Select(age => Math.Max(0, Cell(Origins - 1 - age, FirstReserveColumn, age) ?? 0)),
        ];
        if (filed.Sum() > 0)
        {
            var prior = Cell(-1, FirstReserveColumn, Origins) ?? Cell(-1, FirstReserveColumn, PublishedOrigins);
            Reserves(
                [.. filed, Math.Max(0, prior ?? 0)],
                "The last diagonal of the best estimate of S.19.01, scaled to S.17.01"
            );
            return true;
        }

        double[] estimated =
        [
            .. runOff.Outstanding.OrderByDescending(year => year.Key).Select(year => Math.Max(0, year.Value)),
        ];
        Reserves(
            estimated.Sum() > 0 ? estimated : [1],
            "Chain ladder on the paid claims of S.19.01, scaled to S.17.01"
        );
        return true;
    }

    /// <summary>
    /// S.18.01 gives the run-off of all claims provisions together, which serves where no line has a triangle.
    /// </summary>
    private void FromProjectedFlows()
    {
        double[] flows =
        [
            .. Enumerable
                .Range(1, 30)
                .Select(year => $"R{10 * year:0000}")
                .Select(row =>
                    Math.Max(0, line.Filing.Sum("S.18.01", "C0050", row) + line.Filing.Sum("S.18.01", "C0060", row))
                ),
        ];
        if (
            flows.Sum() > 0
            && line.ClaimsProvision > 0
            && !line.Filing.Figures("S.19.01").Any(cell => cell.Line is not null)
        )
        {
            var paid = flows[..(Array.FindLastIndex(flows, flow => flow > 0) + 1)];
            draft.State(
                line.Path,
                Input.PastPattern,
                Pattern([0, .. paid.Select(flow => flow / flows.Sum())]),
                "S.18.01 C0050 + C0060, of all lines together"
            );
        }
    }

    /// <param name="weights">From the last accident year backwards.</param>
    private void Reserves(double[] weights, string note)
    {
        if (line.ClaimsProvision > 0)
        {
            var byYear = weights
                .Select((weight, age) => (draft.Year - age, Value: line.ClaimsProvision * weight / weights.Sum()))
                .Reverse()
                .SkipWhile(year => year.Value == 0);
            draft.State(line.Path, Input.OpeningReserves, new Statement { Values = new(byYear) }, note);
        }
    }
}
