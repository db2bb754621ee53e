using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Modeling.Synthetic;

/// <param name="Segments">For each entity, like <paramref name="Holdings"/>.</param>
/// <param name="Scenarios">The central one included.</param>
internal sealed record GroupSize(int Entities, int Segments, int Scenarios, int Years, int Holdings, int Seed = 1);

/// <summary>
/// An invented group of a given size: a parent insurer over subsidiaries, some of them foreign or partly owned. The
/// last reinsures every third.
/// </summary>
internal static class SyntheticGroup
{
    public const int OpeningYear = 2025;

    public static Model Generate(GroupSize size)
    {
        var draft = new SyntheticDraft(size.Seed);
        string[] names = [.. Enumerable.Range(1, size.Entities).Select(i => $"entity_{i:00}")];
        var cedants = Enumerable.Range(0, size.Entities - 1).Where(i => i % 3 == 2).Take(size.Segments / 2).ToList();
        GroupSize Direct(int i) =>
            i < size.Entities - 1 ? size : size with { Segments = size.Segments - cedants.Count };
        var entities = names
            .Select(
                (name, i) =>
                    new SyntheticEntity(
                        draft,
                        name,
                        Direct(i),
                        isForeign: i % 5 == 2,
                        scale: i == 0 ? 3 : draft.Between(0.4, 1.4)
                    )
            )
            .ToList();
        cedants.ForEach(i => entities[i].CedeTo(entities[^1]));
        foreach (var subsidiary in entities.Skip(1))
        {
            var share = draft.Chance(0.25) ? draft.Between(0.6, 0.9, 2) : 1;
            var book = Math.Round(share * subsidiary.Equity * subsidiary.Rate * draft.Between(0.7, 1));
            draft.Row(
                TableKinds.Participations,
                ("owner", names[0]),
                ("entity", subsidiary.Name),
                ("share", share),
                ("book_value", book)
            );
            entities[0].Equity += book;
        }

        entities.ForEach(entity => entity.Close());
        draft.State(
            Node.Root,
            ("inflation", 0.02),
            ("index_base", "opening"),
            ("equity_growth", 0.035),
            ("dividend_yield", 0.025),
            ("property_growth", 0.015),
            ("rent_yield", 0.035)
        );
        Curve(draft, "EUR", 0.022);
        if (entities.Exists(entity => entity.Rate != 1))
        {
            Curve(draft, "GBP", 0.036);
        }

        var settings = new Settings("generated_group", new(OpeningYear, 12, 31))
        {
            Name = "Generated group",
            Description = $"A synthetic group, drawn from seed {size.Seed}. It describes no real company.",
            Horizon = size.Years,
            Unit = AmountUnit.Thousand,
            Group = "group",
        };
        return draft.Build(settings) with
        {
            Scenarios = [.. Enumerable.Range(1, size.Scenarios - 1).Select(i => Stress(draft, i, size, names))],
        };
    }

    private static void Curve(SyntheticDraft draft, string currency, double shortRate)
    {
        draft.Row(TableKinds.CurveSettings, ("currency", currency), ("instrument", "swap"), ("ufr", 0.033));
        foreach (var maturity in (int[])[1, 2, 3, 5, 7, 10, 15, 20])
        {
            draft.Row(
                TableKinds.Curve,
                ("currency", currency),
                ("maturity", maturity),
                ("rate", Math.Round(shortRate + (0.01 * (1 - Math.Exp(-maturity / 8.0))), 5))
            );
        }
    }

    /// <summary>
    /// Odd ones, and the first even one, reach every segment. The other even ones move markets, or one entity's claims.
    /// </summary>
    private static Scenario Stress(SyntheticDraft draft, int number, GroupSize size, string[] entities)
    {
        var year = OpeningYear + 1 + draft.Below(Math.Min(3, size.Years));
        Change Once(string assumption, double value, Operation operation = Operation.Add) =>
            new(assumption, operation, Statement.FromNumber(value)) { From = year, To = year };
        var (name, change) = (number == 2 ? 1 : number % 8) switch
        {
            1 => ("claims", Once("loss_ratio", draft.Between(0.03, 0.2))),
            3 => ("inflation", Once("inflation", draft.Between(0.01, 0.04)) with { To = year + 4 }),
            5 => ("lapses", Once("lapse", draft.Between(1.1, 1.6), Operation.Multiply) with { To = null }),
            7 => ("reserves", Once("run_off_gain", draft.Between(-0.12, -0.03))),
            2 => ("equities", Once("equity_shock", draft.Between(-0.45, -0.15))),
            4 => ("rates", Once("rate_shift", draft.Between(-0.015, 0.02))),
            6 => ("spreads", Once("spread_shift", draft.Between(0.005, 0.025))),
            _ => ("local_claims", Once("loss_ratio", draft.Between(0.1, 0.35)) with { Nodes = [draft.Any(entities)] }),
        };
        return new($"{name}_{number:00}") { Changes = [change] };
    }
}
