using Projection.Actuarial.Plan;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
namespace Projection.Engine.Tests;
public sealed class Survey
{
    [Fact]
    public void Look()
    {
        using var w = new StreamWriter("/tmp/ex/survey.txt");
        for (var seed = 0; seed < 150; seed++)
        {
            var model = GeneratedModel.Of(seed);
            if (model.Settings.Horizon < 2) continue;
            try {
            var before = PlainRun.Of(model with { Scenarios = [] }).Scenarios[0];
            var rolled = RollForward.Of(CompiledModel.Of(model)).Model;
            var after = PlainRun.Of(rolled).Scenarios[0];
            foreach (var node in before.Entities[0].Nodes.Where(n => n.Kind is NodeKind.Segment or NodeKind.Entity))
            {
                var f = after.Find(node.Path)!.Figures;
                Figure[] figs = node.Kind == NodeKind.Segment ? [.. Enum.GetValues<Figure>().Where(x => x <= Figure.InsuranceCashFlow || x is Figure.ClaimsBestEstimate or Figure.PremiumBestEstimate or Figure.AnnuityBestEstimate)] : [Figure.FinancialResult, Figure.Equity, Figure.InvestmentsMarketValue, Figure.Scr];
                var bad = new List<string>();
                foreach (var fig in figs)
                    for (var y = 0; y < model.Settings.Horizon; y++)
                        if (Math.Abs(f[fig, y] - node.Figures[fig, y + 1]) is var d && d > 1e-7) { bad.Add($"{fig}@{y}:{d / Math.Abs(node.Figures[fig, y + 1]):0.0e0}"); break; }
                string[] tags = ["constant_money", "opening", "accounting_year", "stop_loss", "written_premium", "earned_premium"];
                var has = model.Statements.Where(s => s.Key.Node == node.Path || s.Key.Node.Contains("reins") || s.Key.Node == "co").Select(s => s.Key.Assumption is "priced_inflation" or "loss_ratio_gap" ? s.Key.Assumption : tags.Contains(s.Value.Text) ? s.Value.Text : null).OfType<string>().Distinct();
                if (bad.Count > 0) w.WriteLine($"{node.Kind} {string.Join(' ', bad.Take(4))} | {(node.Kind == NodeKind.Segment ? string.Join(' ', has) : "")} {(model.Rows(TableKinds.Curve).Count > 0 ? "CURVE" : "")} {seed}");
            }
            } catch (Exception e) { w.WriteLine($"FAIL {seed} {e.Message}"); }
        }
    }
}
