using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Actuarial.Valuation;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Modeling.Resolution;
using static Projection.Engine.Tests.ReinsurerCompany;

namespace Projection.Engine.Tests;

/// <summary>
/// The reference case draws spot rates in a straight line from zero, and holds tax and other items still. The test
/// supplies those conventions, around the product's flows and its standard formula.
/// </summary>
public sealed class ReinsurerProjectionTests
{
    private static readonly RuleSet Rules = RuleSet.Current;
    private static readonly YieldCurve Curve = YieldCurve.FromSpotRates(Inputs["spot"].Numbers());

    [Theory]
    [InlineData("going_concern", "central")]
    [InlineData("run_off", "run_off")]
    public void The_company_s_provisions_capital_and_own_funds_are_reproduced(string view, string scenario)
    {
        var segments = Segments(scenario);
        var deposits = (double)Inputs["deposits"]!;
        double Total(Figure figure, int year) => segments.Sum(segment => segment.Position.Accounts[figure, year]);
        for (var t = 0; t <= 8; t++)
        {
            if (t > 0)
            {
                var rate = Spots(t - 1)[0];
                var january = Total(Figure.WrittenPremium, t) - Total(Figure.CededPremium, t);
                deposits =
                    (((deposits + january) * Math.Sqrt(1 + (rate / 2))) + Total(Figure.InsuranceCashFlow, t) - january)
                    * (1 + rate)
                    / Math.Sqrt(1 + (rate / 2));
            }

            var earlier =
                t > 0
                    ? Total(Figure.EarnedPremium, t - 1)
                    : segments.Sum(segment => segment.Basis[Input.PriorEarnedPremium]);
            foreach (var (name, value) in Closing(segments, t, deposits, Total(Figure.EarnedPremium, t), earlier))
            {
                Near.Equal(
                    Case["expected"]![view]![name].Numbers()[t],
                    value,
                    $"{name} after {t} years",
                    absolute: name == "coverage" ? 1e-5 : 1
                );
            }
        }
    }

    private static EntitySegment[] Segments(string scenario)
    {
        var model = CompiledModel.Compile(Model);
        var known = new Dictionary<GraphNode, NodeResult>();
        NodeResult Result(GraphNode node) =>
            known.TryGetValue(node, out var result)
                ? result
                : known[node] = node.Compute([.. node.Inputs.Select(Result)]);
        var entity = new ScenarioGraph(model, model.Scenario(scenario)).Entities[0];
        Result(entity);
        return entity.Prepare(new(entity.Inputs, [.. entity.Inputs.Select(Result)], [])).Setup.Segments;
    }

    private static double[] Spots(int t) =>
        [.. Enumerable.Range(1, 10).Select((t == 0 ? Curve : Curve.RollForward(t)).Spot)];

    private static double Rate(double[] spots, double term) =>
        double.Lerp(term < 1 ? 0 : spots[(int)term - 1], spots[(int)term], term % 1);

    private static double Value(double[] flows, double early, double[] spots, bool timed = false) =>
        (timed ? 0 : early)
        + flows
            .Select(
                (flow, k) =>
                    (flow - (k == 0 ? early : 0)) * Math.Pow(1 + Rate(spots, k + 0.5), -k - 0.5) * (timed ? k + 0.5 : 1)
            )
            .Sum();

    private static double NetEarly(NonLifeObligation outlook) =>
        outlook.Early - outlook.Ceded.Sum(ceded => ceded.Early);

    private static Dictionary<string, double> Closing(
        EntitySegment[] segments,
        int t,
        double deposits,
        double earned,
        double earnedBefore
    )
    {
        var spots = Spots(t);
        var outlooks = Array.ConvertAll(segments, segment => segment.Position.Outlooks[t].NonLife!);
        double Net(double[] rates, bool timed = false) =>
            outlooks.Sum(outlook => Value(outlook.NetFlows(), NetEarly(outlook), rates, timed));
        var claims = outlooks.Sum(outlook => Value(outlook.Claims, 0, spots));
        var premium = outlooks.Sum(outlook => Value(outlook.Cover, outlook.Early, spots));
        var net = Net(spots);
        var up = Net([
            .. spots.Zip(Inputs["shock_up"].Numbers(), (rate, shock) => rate + Math.Max(rate * shock, 0.01)),
        ]);
        var down = Net([.. spots.Zip(Inputs["shock_down"].Numbers(), (rate, shock) => rate * (1 + shock))]);
        var volumes = segments.Zip(outlooks, (segment, outlook) =>
            new LineVolume(
                outlook.Line,
                outlook.Region,
                outlook.NextPremium - outlook.Ceded.Sum(ceded => ceded.NextPremium),
                Value(outlook.Claims, 0, spots) - outlook.Ceded.Sum(ceded => Value(ceded.Claims, 0, spots)),
                segment.Position.Accounts[Figure.NetEarnedPremium, t]
            )
        );
        var risk = PremiumReserveRisk.Charge(
            PremiumReserveRules.For(Rules, [new(LineOfBusiness.GeneralLiability) { NpFactor = 1 }]),
            [.. volumes]
        );
        IEnumerable<NonLifeObligation> Of(bool health, int year) =>
            segments
                .Where(segment => segment.Line?.IsHealth() == health)
                .Select(segment => segment.Position.Outlooks[year].NonLife!);
        double[] Profits(bool health) =>
            [
                .. Of(health, t)
                    .Select(outlook =>
                        outlook.Ceded.Sum(ceded => Value(ceded.Cover, ceded.Early, spots))
                        - Value(outlook.Cover, outlook.Early, spots)
                    ),
            ];
        double Catastrophe(bool health) =>
            (double)Inputs["modules"]![health ? "health" : "non_life"]!["catastrophe"]!
            * Of(health, t).Sum(outlook => outlook.NextPremium)
            / Of(health, 0).Sum(outlook => outlook.NextPremium);
        var lapse = UnderwritingRisk.NonLifeLapse(Rules, Profits(false));
        var healthLapse = UnderwritingRisk.HealthLapse(Rules, Profits(true));
        var modules = new ModuleCharges(
            Math.Max(0, Math.Max(up, down) - net),
            DefaultRisk.Type1(Rules, [new(0, (double)Inputs["bank_pd"]!, deposits)]).Charge,
            0,
            UnderwritingRisk.Health(Rules, UnderwritingRisk.HealthNslt(risk.Health, healthLapse), 0, Catastrophe(true)),
            UnderwritingRisk.NonLife(Rules, risk.NonLife, Catastrophe(false), lapse)
        );
        var bscr = Scr.Basic(Rules, modules);
        var tax = (double)Inputs["deferred_tax_liability"]!;
        var operational = OperationalRisk.Charge(Rules, new(earned, earnedBefore, claims + premium), bscr);
        var adjustment = LossAbsorption
            .DeferredTaxes(bscr + operational, new((double)Inputs["tax_rate"]!, tax))
            .Adjustment;
        var duration = net - outlooks.Sum(NetEarly) is > 0 and var outflows ? Net(spots, timed: true) / outflows : 0;
        var margin = RiskMargin.ByDuration(
            Rules,
            Scr.Basic(Rules, modules with { Market = 0 }) + operational,
            duration / (1 + Rate(spots, duration)),
            1 / (1 + spots[0])
        );
        var scr = Scr.Total(bscr, operational, 0, adjustment);
        var funds = deposits + (double)Inputs["other_net_assets"]! - net - margin - tax;
        return new()
        {
            ["gross_claims_be"] = claims,
            ["gross_premium_be"] = premium,
            ["recoverables"] = claims + premium - net,
            ["deposits"] = deposits,
            ["market"] = modules.Market,
            ["non_life_premium_reserve"] = risk.NonLife,
            ["non_life_lapse"] = lapse,
            ["non_life_catastrophe"] = Catastrophe(false),
            ["non_life"] = modules.NonLife,
            ["health_premium_reserve"] = risk.Health,
            ["health_lapse"] = healthLapse,
            ["health_catastrophe"] = Catastrophe(true),
            ["health"] = modules.Health,
            ["default"] = modules.Default,
            ["bscr"] = bscr,
            ["operational"] = operational,
            ["tax_adjustment"] = -adjustment,
            ["scr"] = scr,
            ["risk_margin"] = margin,
            ["own_funds"] = funds,
            ["coverage"] = funds / Math.Max(scr, (double)Inputs["mcr_floor"]!),
        };
    }
}
