using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>A model's group in one scenario.</summary>
/// <param name="Interests">The group's share of each entity.</param>
/// <param name="Regimes">
/// Each year end's rules, with the exposure of the consolidated entities in the model's currency and order.
/// </param>
internal sealed record ResolvedGroup(
    Node Node,
    Ownership Ownership,
    IReadOnlyDictionary<string, double> Interests,
    Regime[] Regimes,
    LossRoutes? Routes
);

/// <summary>Joins a model's entities into their group, in each scenario.</summary>
internal sealed class GroupResolver(Settings settings, Node node, ModelTables tables, FaultList faults)
{
    private readonly Dictionary<(RuleSet, ValueList<double>), Regime> regimes = [];
    private readonly Dictionary<string, double> interests = [];

    /// <summary>Null after a fault.</summary>
    public ResolvedGroup? Resolve(Scenario scenario, ResolvedEntity[] entities, InternalReinsurance? reinsurance)
    {
        var ownership = tables.Ownership;
        var where = (scenario.Name == Scenario.Central ? settings.Source : scenario.Source).Where;
        if (faults.HasErrors)
        {
            return null;
        }

        if (
            Array.Find(entities, entity =>
                !entity.Regimes.Select(r => r.Rules).SequenceEqual(entities[0].Regimes.Select(r => r.Rules))
            ) is
            { } odd
        )
        {
            faults.Error(
                where,
                $"{odd.Own.Node.Path} and {entities[0].Own.Node.Path} are in one group, but under different rules",
                "State 'rules' for the whole model"
            );
            return null;
        }

        Array.ForEach(entities, entity => ownership.Interest(entity.Own.Node.Path, interests));
        var consolidated = Array.FindAll(entities, entity => ownership.IsConsolidated(entity.Own.Node.Path));
        ValueList<double> rates =
        [
            .. consolidated.Select(entity => entity.Rates[0]),
            entities[0].EurosPerUnit / entities[0].Rates[0],
        ];
        return new(
            node,
            ownership,
            interests,
            Array.ConvertAll(entities[0].Regimes, regime =>
                reinsurance?.GroupRegime(regime.Rules, entities) ?? Joined(regime.Rules, consolidated, rates)
            ),
            reinsurance?.GroupRoutes
        );
    }

    private Regime Joined(RuleSet rules, ResolvedEntity[] entities, ValueList<double> rates)
    {
        if (regimes.TryGetValue((rules, rates), out var known))
        {
            return known;
        }

        var rows = new List<CatastropheExposure>();
        var first = 0;
        foreach (var (entity, rate) in entities.Zip(rates))
        {
            rows.AddRange(
                entity.Tables.Exposures.Select(row =>
                    row with
                    {
                        Segment = first + row.Segment,
                        Amount = rate * row.Amount,
                        Limit = rate * row.Limit,
                    }
                )
            );
            first += entity.Segments.Length;
        }

        return regimes[(rules, rates)] = new(rules, new(rules, rows, rates[^1], tables.Regulation.Zones));
    }
}
