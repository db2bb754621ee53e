using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>
/// A sound statement with its numbers laid out as a <see cref="Basis"/> holds them, NaN where it says nothing.
/// </summary>
internal sealed record Stated(
    StatementKey Key,
    Assumption Assumption,
    Statement Statement,
    double[] Base,
    double[] Exceptions
)
{
    public Location Where => Statement.Source.Where;

    public string Subject => StatementCheck.Subject(Key.Assumption, Key.Node);

    public double[] Series => Overlay(Exceptions, Base);

    /// <summary>The first series wherever it has a value, and else the second.</summary>
    public static double[] Overlay(double[] over, double[] under)
    {
        if (!Array.Exists(over, double.IsNaN))
        {
            return over;
        }

        return over.Length == 1
            ? under
            : Basis.Tabulate(Math.Max(over.Length, under.Length), year =>
                double.IsNaN(Basis.At(over, year)) ? Basis.At(under, year) : Basis.At(over, year)
            );
    }
}

/// <summary>The model's statements by node, checked and crystallised.</summary>
internal sealed class StatedAssumptions
{
    private readonly Settings settings;
    private readonly NodeTree tree;
    private readonly Histories histories;
    private readonly FaultList faults;
    private readonly Dictionary<string, List<Stated>> byNode = [];
    private readonly HashSet<(string Node, Input Input)> refused = [];

    public StatedAssumptions(
        Model model,
        NodeTree tree,
        Histories histories,
        Unread unread,
        FaultList faults,
        bool hasLongCover
    )
    {
        HasLongCover = hasLongCover;
        settings = model.Settings;
        this.tree = tree;
        this.histories = histories;
        this.faults = faults;
        Check = new(settings, faults);
        refused.UnionWith(unread.Statements);
        foreach (
            var (key, statement) in model
                .Statements.OrderBy(s => s.Key.Node, StringComparer.Ordinal)
                .ThenBy(s => s.Key.Assumption, StringComparer.Ordinal)
        )
        {
            if (Assumptions.Find(key.Assumption) is not { } assumption)
            {
                faults.Error(
                    statement.Source.Where,
                    $"There is no assumption '{key.Assumption}'",
                    Assumptions.Suggest(key.Assumption)
                );
            }
            else if (key.Node != Node.Root && tree[key.Node] is null)
            {
                faults.Error(
                    statement.Source.Where,
                    $"There is no node '{key.Node}'",
                    Names.Suggest(key.Node, model.Nodes.Select(node => node.Path))
                );
            }
            else if (
                Check.Holds(key, statement, assumption, tree[key.Node])
                && ToSeries(StatementCheck.Subject(key.Assumption, key.Node), statement, assumption) is { } series
            )
            {
                byNode.TryAdd(key.Node, []);
                byNode[key.Node].Add(new(key, assumption, statement, series, ByYear(statement.Exceptions, assumption)));
            }
            else
            {
                refused.Add((key.Node, assumption.Input));
            }
        }
    }

    public StatementCheck Check { get; }

    /// <summary>
    /// Whether some entity is projected well past the horizon, as one with contracts of several years is.
    /// </summary>
    public bool HasLongCover { get; }

    /// <summary>The last plan year that a series may be read for. Trends are extended to it.</summary>
    public int LastYear =>
        settings.Horizon + (HasLongCover ? UnexpiredCover.Longest : SegmentLedger.YearsBeyondHorizon);

    public IReadOnlyList<Stated> On(string node) => byNode.GetValueOrDefault(node) ?? (IReadOnlyList<Stated>)[];

    /// <summary>The statements of an assumption from a node upwards.</summary>
    public IEnumerable<Stated> Above(Node node, string assumption) =>
        tree.Lineage(node.Path).SelectMany(On).Where(stated => stated.Key.Assumption == assumption);

    public void Refuse(string node, Input input) => refused.Add((node, input));

    public bool WasRefused(Node node, Input input) =>
        refused.Count > 0 && tree.Lineage(node.Path).Any(path => refused.Contains((path, input)));

    public bool AnyOpeningRefused(Node entity) =>
        refused.Any(x =>
            Assumptions.ForInput(x.Input) is { IsYearly: false, IsAllocated: true } or { Input: Input.Triangle }
            && (x.Node == Node.Root || tree[x.Node]!.Entity == entity.Path)
        );

    /// <summary>The series of a statement that has a sound form, without its exceptions. Null after a fault.</summary>
    public double[]? ToSeries(string subject, Statement statement, Assumption assumption) =>
        statement switch
        {
            { History: { } history } => Forecast(subject, history, assumption, statement.Source.Where),
            { Value: { } value } => [value + 0.0],
            _ => assumption.Shape switch
            {
                Shape.Choice => [assumption.ChoiceIndex(statement.Text!)!.Value],
                Shape.ByDevelopment => Rescaled(
                    [.. statement.Values.Select(entry => entry.Value)],
                    assumption.IsPattern
                ),
                Shape.ByAccidentYear =>
                [
                    .. Enumerable
                        .Range(0, settings.Calendar.AccidentYear(statement.Values.First).Age + 1)
                        .Select(age => statement.Values[settings.Calendar.YearOf(new ClosedAccidentYear(age))] ?? 0),
                ],
                _ when statement.Values.Count == 0 => Basis.None,
                _ => Crystallised(subject, statement, assumption),
            },
        };

    /// <summary>Values for single years. Year 0 of a series of plan years repeats year 1.</summary>
    public double[] ByYear(NumberMap values, Assumption assumption) =>
        values.Count == 0
            ? Basis.None
            : Basis.Tabulate(settings.Calendar.EndOf(values.Last).YearsOn + 2, year =>
                values[settings.Calendar.YearOfPlan(Math.Max(year, FirstYear(assumption)))] ?? double.NaN
            );

    public static int FirstYear(Assumption assumption) => assumption.Shape == Shape.YearEnd ? 0 : 1;

    /// <summary>A pattern within rounding of 1 is left to the bit as it was entered.</summary>
    private static double[] Rescaled(double[] values, bool toOne) =>
        toOne && values.Sum() is var sum && Math.Abs(sum - 1) > 1e-14
            ? Array.ConvertAll(values, value => value / sum)
            : values;

    private double[]? Crystallised(string subject, Statement statement, Assumption assumption)
    {
        var opening = settings.OpeningYear;
        var method = statement.Crystallisation ?? assumption.Crystallisation;
        var values = new NumberMap(
            statement.Values.Where(entry =>
                entry.Index >= opening + FirstYear(assumption)
                && entry.Index <= (statement.CrystalliseAfter ?? int.MaxValue)
            )
        );
        if (method == Crystallisation.None)
        {
            return ByYear(values, assumption);
        }

        double[] stated = [.. values.Select(entry => entry.Value)];
        var start = values.First - opening;
        var last = settings.Horizon + SegmentLedger.YearsBeyondHorizon;
        if (
            method == Crystallisation.Trend
            && !Crystallise.HasTrend(stated)
            && values.Last < opening + settings.Horizon
            && stated[^1] != 0
        )
        {
            faults.Warn(
                statement.Source.Where,
                $"{subject} has no trend to extend, so its {values.Last} value is held",
                "State two last values of one sign, or set its crystallisation to stable"
            );
        }

        var extended = Crystallise.Extend(stated, LastYear + 1 - start, method == Crystallisation.Trend);
        return Check.InRange(
            $"{subject}, extended on its trend to {opening + last},",
            extended[Math.Max(last - start, stated.Length - 1)],
            assumption,
            statement.Source.Where
        )
            ? Basis.Tabulate(start + extended.Length, year =>
                Math.Max(year, FirstYear(assumption)) - start is >= 0 and var i
                    ? Math.Clamp(extended[i], assumption.Min, assumption.Max)
                    : double.NaN
            )
            : null;
    }

    private double[]? Forecast(string subject, HistorySource history, Assumption assumption, Location where)
    {
        if (histories.Path(history, where) is not { } path)
        {
            return null;
        }

        if (path.Skip(1).Take(settings.Horizon).Any(value => value < assumption.Min || value > assumption.Max))
        {
            faults.Warn(
                where,
                $"The forecast of {subject} leaves its range, {assumption.Range}, and is held within it",
                "Check that the history is in fractions, and the method"
            );
        }

        return Basis.Tabulate(path.Length, year =>
            Math.Clamp(path[Math.Max(year, FirstYear(assumption))], assumption.Min, assumption.Max)
        );
    }
}
