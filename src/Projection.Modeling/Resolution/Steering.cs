using Projection.Actuarial.Simulation;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>A model's appetite, management rules and risks, with their names resolved.</summary>
/// <param name="Dependence">Between the risks, in their order.</param>
internal sealed record Steering(Appetite Appetite, ManagementRule[] Rules, Risk[] Risks, GaussianCopula Dependence)
{
    public static Steering None { get; } = new(new([], []), [], [], GaussianCopula.FromCorrelations([])!);

    /// <summary>All that the limits, charges and rules read.</summary>
    public IEnumerable<Probe> Probes =>
        Appetite
            .Limits.Concat(Rules.Select(rule => rule.Trigger))
            .Select(limit => limit.Probe)
            .Concat(Appetite.Charges.Select(charge => charge.Base).OfType<Probe>());

    /// <summary>For a model that is otherwise valid.</summary>
    public static Steering Bind(CompiledModel model, FaultList faults) =>
        !SteeringTables.All.Any(kind => model.Model.Rows(kind).Count > 0)
            ? None
            : new(
                Appetite.Bind(model.Model, model.Tree, faults),
                ManagementRule.AllOf(model, faults),
                [.. model.Model.Rows(SteeringTables.Risks).Select(row => Risk.Bind(row, model, faults)).OfType<Risk>()],
                DependenceOf(model.Model, faults) ?? None.Dependence
            );

    /// <summary>A change to a row's assumption at its nodes, to be given its years later. Null after a fault.</summary>
    /// <param name="owner">What messages call the scenario.</param>
    /// <param name="home">The node, if the row names none.</param>
    public static BoundChange? Bind(
        TableRow row,
        string owner,
        Operation operation,
        double value,
        string home,
        CompiledModel model,
        FaultList faults
    )
    {
        var written = row.Text("assumption")!;
        if (Assumptions.Find(written) is { IsYearly: false } constant)
        {
            faults.Error(
                row.Where("assumption"),
                $"{constant.Name} has no years, so it cannot change during the plan",
                "Name a yearly assumption"
            );
            return null;
        }

        var nodes = row.Text("nodes")
            ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ?? (home == Node.Root ? [] : [home]);
        var first = model.Model.Settings.Calendar.FirstPlanYear;
        var change = new Change(Assumptions.StoredName(written) ?? written, operation, Statement.FromNumber(value))
        {
            Nodes = [.. nodes],
            From = first,
            To = first,
            Source = row.Source,
        };
        return BoundChange.Bind(new(owner), change, model.Model, model.Tree, model.Stated, faults);
    }

    private static GaussianCopula? DependenceOf(Model model, FaultList faults)
    {
        var names = model.Rows(SteeringTables.Risks).Select(row => row.Text("name")!).ToList();
        var rows = model.Rows(SteeringTables.RiskCorrelations);
        double[][] matrix = [.. names.Select((_, i) => names.Select((_, j) => i == j ? 1.0 : 0).ToArray())];
        var stated = new HashSet<(int, int)>();
        var errors = faults.Refusals;
        foreach (
            var row in model
                .Rows(SteeringTables.Risks)
                .GroupBy(row => row.Text("name")!, Names.Comparer)
                .SelectMany(same => same.Skip(1))
        )
        {
            faults.Error(row.Where("name"), $"The risk '{row.Text("name")}' is given twice", "Name the two apart");
        }

        foreach (var row in rows)
        {
            var i = IndexOf(row, "risk");
            var j = IndexOf(row, "other_risk");
            var correlation = row.Number("correlation")!.Value;
            if (i < 0 || j < 0)
            {
                continue;
            }

            var isSettled = i == j || !stated.Add((Math.Min(i, j), Math.Max(i, j)));
            if (Math.Abs(correlation) > 1 || (isSettled && matrix[i][j] != correlation))
            {
                faults.Error(
                    row.Where("correlation"),
                    $"The correlation of {names[i]} and {names[j]} is {row["correlation"]}",
                    "Give each pair one value from -1 to 1; a risk's own is 1"
                );
            }

            matrix[i][j] = matrix[j][i] = correlation;
        }

        var copula = GaussianCopula.FromCorrelations(matrix);
        if (copula is null && faults.Refusals == errors)
        {
            var size = Enumerable
                .Range(1, names.Count)
                .First(n => GaussianCopula.FromCorrelations(matrix[..n]) is null);
            var others = names.Take(size - 1).Where((_, j) => matrix[size - 1][j] != 0);
            faults.Error(
                rows.First(row =>
                    Names.Same(row.Text("risk")!, names[size - 1])
                    || Names.Same(row.Text("other_risk")!, names[size - 1])
                ).Source.Where,
                $"No random variables can have these correlations: the matrix is not positive semi-definite once {names[size - 1]} is added",
                $"Weaken its correlations with {string.Join(", ", others)}, or state the ones that they imply between other risks"
            );
        }

        return copula;

        int IndexOf(TableRow row, string column)
        {
            var index = names.FindIndex(name => Names.Same(name, row.Text(column)!));
            if (index < 0)
            {
                faults.Error(
                    row.Where(column),
                    $"There is no risk '{row.Text(column)}'",
                    names.Count == 0 ? "State it in the table risks" : Names.Suggest(row.Text(column)!, names)
                );
            }

            return index;
        }
    }
}
