using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>A rule that went off at a closing.</summary>
/// <param name="Value">The measure as the rule saw it.</param>
/// <param name="Capital">What was paid in to restore coverage.</param>
internal sealed record Firing(string Rule, YearEnd YearEnd, double Value, double Capital = 0);

/// <param name="Restores">The coverage that a capital injection brings back, in place of a value.</param>
internal sealed record RuleAction(BoundChange Change, double Value, int Duration, double? Restores)
{
    /// <summary>Dividends and capital are decided at the closing itself. Anything else starts the next year.</summary>
    public bool IsImmediate =>
        Change.Assumption.Input
            is Input.PayoutRate
                or Input.DividendDeclared
                or Input.DividendFloor
                or Input.CapitalInjection
                or Input.AncillaryOwnFunds;
}

/// <summary>What management does whenever a closing breaches the trigger.</summary>
/// <param name="Scenario">The exact name of the scenario from which it holds.</param>
internal sealed record ManagementRule(Limit Trigger, string Scenario, int Times, RuleAction[] Actions)
{
    private const int LongestDuration = 60;
    private static readonly string[] TriggerColumns = ["scenario", "node", "measure", "below", "above", "times"];

    public string Name => Trigger.Name;

    public double? Restores => Actions.Max(action => action.Restores);

    public IEnumerable<BoundChange> Changes(Firing firing) =>
        Actions.Select(action =>
            action.Change.Over(
                firing.YearEnd + (action.IsImmediate ? 0 : 1),
                [.. Enumerable.Repeat(action.Restores is null ? action.Value : firing.Capital, action.Duration)]
            )
        );

    public static ManagementRule[] AllOf(CompiledModel model, FaultList faults) =>
        [
            .. model
                .Model.Rows(SteeringTables.ManagementRules)
                .GroupBy(row => row.Text("name")!, Names.Comparer)
                .Select(rows => Bind([.. rows], model, faults))
                .OfType<ManagementRule>(),
        ];

    private static ManagementRule? Bind(TableRow[] rows, CompiledModel model, FaultList faults)
    {
        var first = rows[0];
        var errors = faults.Refusals;
        foreach (
            var (row, column) in rows.SelectMany(_ => TriggerColumns, (row, column) => (row, column))
                .Where(cell => !cell.row[cell.column].IsEmpty && cell.row[cell.column] != first[cell.column])
        )
        {
            faults.Error(
                row.Where(column),
                $"The rule {first.Text("name")} has another {column} on its first row",
                "State its trigger there only, or name the two rules apart"
            );
        }

        var written = first.Text("scenario") ?? Models.Scenario.Central;
        var scenario = model.Scenarios.FirstOrDefault(known => Names.Same(known.Name, written))?.Name;
        if (scenario is null)
        {
            faults.Error(
                first.Where("scenario"),
                $"There is no scenario '{written}'",
                Names.Suggest(written, model.Scenarios.Select(known => known.Name))
            );
        }

        if (first.Number("times") < 1)
        {
            faults.Error(first.Where("times"), $"times is {first["times"]}", "Give 1 or more");
        }

        if (first.Text("measure") is null)
        {
            faults.Error(
                first.Where("measure"),
                $"Nothing sets off the rule {first.Text("name")}",
                "Give a measure, with below or above, on its first row"
            );
            return null;
        }

        if (Limit.Bind(first, "below", "above", model.Tree, faults) is not { } trigger || scenario is null)
        {
            return null;
        }

        RuleAction[] actions =
        [
            .. rows.Select(row => ActionOf(row, trigger, scenario, model, faults)).OfType<RuleAction>(),
        ];
        return faults.Refusals > errors
            ? null
            : new(trigger, scenario, (int?)first.Number("times") ?? int.MaxValue, actions);
    }

    private static RuleAction? ActionOf(
        TableRow row,
        Limit trigger,
        string scenario,
        CompiledModel model,
        FaultList faults
    )
    {
        var operations = Array.FindAll(Enum.GetValues<Operation>(), operation =>
            row.Number(Names.SnakeCase(operation)) is not null
        );
        var restores = row.Number("restore");
        var watched = model.Tree[trigger.Probe.Path]!;
        var duration = (int?)row.Number("duration") ?? 1;
        var (cause, mend) = true switch
        {
            _ when operations.Length + (restores is null ? 0 : 1) != 1 => (
                "needs exactly one of set, add, multiply and restore",
                "Write one row for each action"
            ),
            _ when duration is < 1 or > LongestDuration => (
                $"has a duration of {duration}",
                $"Give from 1 to {LongestDuration} years"
            ),
            _ when watched.Kind is NodeKind.Group or NodeKind.Member && row.Text("nodes") is null => (
                "reads the group, and does not say where it acts",
                "Name the nodes"
            ),
            _ => (null, ""),
        };
        if (cause is not null)
        {
            faults.Error(row.Source.Where, $"An action of the rule {trigger.Name} {cause}", mend);
            return null;
        }

        var (operation, value) = restores is null
            ? (operations[0], row.Number(Names.SnakeCase(operations[0]))!.Value)
            : (Operation.Add, 0);
        var assumption = Assumptions.Find(row.Text("assumption")!);
        var home = model.Model.Nodes.Any(node =>
            node.IsWithin(watched.Path) && assumption is not null && node.Uses(assumption)
        )
            ? watched.Path
            : watched.Entity;
        if (
            Steering.Bind(row, $"{scenario} (rule {trigger.Name})", operation, value, home, model, faults)
            is not { } change
        )
        {
            return null;
        }

        if (restores is { } level && !(duration == 1 && CanRestore(level, change, trigger, watched)))
        {
            faults.Error(
                row.Where("restore"),
                $"The rule {trigger.Name} cannot restore this",
                "Use it for one capital_injection into the entity whose coverage_ratio or mcr_coverage_ratio fell below a level, up to that level or a higher one (150%, not 150)"
            );
        }

        return new(change with { Rule = trigger.Name }, value, duration, restores);
    }

    /// <summary>
    /// Only capital that is paid into the entity watched restores its coverage, to the trigger's level or above.
    /// </summary>
    private static bool CanRestore(double level, BoundChange change, Limit trigger, Node watched)
    {
        var paysCapitalIn =
            change.Assumption.Input == Input.CapitalInjection && change.Nodes.SequenceEqual([watched.Path]);
        var watchesFallingCoverage =
            trigger.Probe.Figure is Figure.CoverageRatio or Figure.McrCoverageRatio
            && watched.Kind == NodeKind.Entity
            && trigger.Maximum is null;
        return paysCapitalIn && watchesFallingCoverage && !(level < trigger.Minimum || level > 20);
    }
}
