using Projection.Actuarial.Plan;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Steering;

/// <summary>
/// Takes a scenario through its management rules, closing by closing. What a rule does becomes an ordinary change,
/// known from its own year, so no earlier closing moves and only the nodes that it reaches are computed again. For one
/// thread at a time.
/// </summary>
/// <param name="held">Gives a node's result if it is already known.</param>
internal sealed class Management(ScenarioVariants variants, Func<Fingerprint, NodeResult?>? held = null)
{
    private const int MostAttempts = 40;
    private const double Precision = 1e-7;
    private readonly ManagementRule[] rules = variants.Model.RulesOf(variants.Scenario);
    private readonly Dictionary<Fingerprint, NodeResult> computed = [];

    /// <summary>Those of the last projection that were not already known.</summary>
    public IReadOnlyDictionary<Fingerprint, NodeResult> Computed => computed;

    /// <summary>
    /// Whether projections may leave out what only explains the figures: see <see cref="ResolvedEntity.IsBrief"/>.
    /// </summary>
    public bool IsBrief { get; init; }

    /// <summary>The scenario with what its rules did among its changes.</summary>
    public static ResolvedScenario After(CompiledModel model, string scenario, Firing[] firings) =>
        firings.Length == 0
            ? model.Scenario(scenario)
            : new ScenarioVariants(model, scenario).With([
                .. firings.SelectMany(firing =>
                    Array.Find(model.Steering.Rules, rule => rule.Name == firing.Rule)!.Changes(firing)
                ),
            ]);

    /// <summary>The model as the results saw it.</summary>
    public static CompiledModel After(CompiledModel model, IEnumerable<ScenarioResult> results) =>
        results.Where(result => result.Firings.Length > 0).ToDictionary(result => result.Name, result => result.Firings)
            is { Count: > 0 } fired
            ? model with
            {
                Scenarios =
                [
                    .. model.Scenarios.Select(scenario =>
                        After(model, scenario.Name, fired.GetValueOrDefault(scenario.Name, []))
                    ),
                ],
            }
            : model;

    /// <param name="further">Changes that follow the scenario's own, and come before those of its rules.</param>
    public ScenarioResult Project(IEnumerable<BoundChange> further)
    {
        computed.Clear();
        var changes = further.ToList();
        var firings = new List<Firing>();
        var result = Evaluate(changes);
        for (var year = 1; year <= variants.Model.Model.Settings.Horizon; year++)
        {
            var isStale = false;
            foreach (var rule in rules)
            {
                var firing = new Firing(rule.Name, new(year), result.Read(rule.Trigger.Probe, year));
                if (
                    !rule.Trigger.IsBreached(year, firing.Value)
                    || firings.Count(earlier => earlier.Rule == rule.Name) >= rule.Times
                )
                {
                    continue;
                }

                firings.Add(rule.Restores is { } level ? Restore(rule, firing, level, changes) : firing);
                changes.AddRange(rule.Changes(firings[^1]));
                isStale = !Array.Exists(rule.Actions, action => action.IsImmediate);
                result = isStale ? result : Evaluate(changes);
            }

            result = isStale && year < variants.Model.Model.Settings.Horizon ? Evaluate(changes) : result;
        }

        return result with
        {
            Firings = [.. firings],
        };
    }

    /// <summary>
    /// Pays in what is missing, again and again, since the new cash moves the requirement and what is eligible.
    /// </summary>
    private Firing Restore(ManagementRule rule, Firing firing, double level, List<BoundChange> changes)
    {
        var probe = rule.Trigger.Probe;
        var requirement = new Probe(probe.Path, probe.Figure == Figure.CoverageRatio ? Figure.Scr : Figure.Mcr);
        (Firing? Enough, double Short) found = (null, 0);
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var result = Evaluate([.. changes, .. rule.Changes(firing)]);
            var missing = level - result.Read(probe, firing.YearEnd);
            if (missing <= 0 && (missing > -2 * Precision || firing.Capital == 0))
            {
                return firing;
            }

            found = missing > 0 ? (found.Enough, firing.Capital) : (firing, found.Short);
            var next = firing.Capital + ((missing + Precision) * result.Read(requirement, firing.YearEnd));
            firing = firing with
            {
                Capital =
                    found.Enough is not { } enough || (next > found.Short && next < enough.Capital)
                        ? next
                        : (found.Short + enough.Capital) / 2,
            };
        }

        return found.Enough
            ?? throw new InputException(
                rule.Actions[0].Change.Where,
                $"The rule {rule.Name} finds no capital that restores {probe} in {variants.Model.Model.Settings.Calendar.YearOf(firing.YearEnd)}",
                "Stop the dividend in the same rule, or add a fixed amount"
            );
    }

    private ScenarioResult Evaluate(List<BoundChange> changes)
    {
        var scenario = variants.With(changes, IsBrief);
        return ScenarioResult.Gather(
            scenario.Name,
            [.. new ScenarioGraph(variants.Model, scenario).Tops.Select(top => (EntityResult)Evaluate(top))]
        );
    }

    private NodeResult Evaluate(GraphNode node)
    {
        if ((held?.Invoke(node.Fingerprint) ?? computed.GetValueOrDefault(node.Fingerprint)) is { } known)
        {
            return known;
        }

        var inputs = new NodeResult[node.Inputs.Count];
        for (var i = 0; i < inputs.Length; i++)
        {
            inputs[i] = Evaluate(node.Inputs[i]);
        }

        return computed[node.Fingerprint] = node.Compute(inputs);
    }
}
