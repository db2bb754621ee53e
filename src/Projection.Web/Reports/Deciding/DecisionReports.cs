using Projection.Engine.Decisions;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using Projection.Web.Reports.Plan;

namespace Projection.Web.Reports.Deciding;

/// <summary>The pages of the decision tools.</summary>
internal static class DecisionReports
{
    private const int MostBars = 20;

    public static Document Page(CompiledModel model, int version, string subtitle, Section[] sections, Fact[] facts)
    {
        var settings = model.Model.Settings;
        return new(settings.Name.Length > 0 ? settings.Name : Words.Title(settings.Id), sections)
        {
            Subtitle = subtitle,
            Facts = [new("Valuation date", $"{settings.ValuationDate:d MMMM yyyy}"), new("Amounts", settings.AmountLabel), .. facts, new("Model", $"{settings.Id}, version {version}")],
        };
    }

    public static string[] Years(Settings settings) => [.. Enumerable.Range(settings.OpeningYear, settings.Horizon + 1).Select(year => $"{year}")];

    public static Threshold[] Thresholds(IEnumerable<Limit> limits) =>
        [.. limits.SelectMany(limit => new[] { limit.Minimum, limit.Maximum }.OfType<double>(), (limit, level) => new Threshold(Words.Title(limit.Name), level)).DistinctBy(mark => mark.Value)];

    public static Document ReverseStress(CompiledModel model, int version, ScenarioResult planned, Limit limit, Shock[] shocks, StressFound[] found)
    {
        var (years, values) = (Years(model.Model.Settings), planned.ByYear(limit.Probe));
        var format = AppetiteSection.FormatOf(limit.Probe.Measure.Unit, values);
        string Name(int i) => i < shocks.Length ? shocks[i].Name : "Mix";
        Block[] blocks =
        [
            new Table($"Multiples of each shock that take {AppetiteSection.Crossing(limit)}", ["Search", .. shocks.Select(shock => new Column(shock.Name)), "Size", "Year", limit.Probe.Measure.Label], [
                .. found.Select((one, i) => new Row(i < shocks.Length ? $"{Name(i)} alone" : Name(i), [
                    .. one.Multiples.Select(multiple => one.Reaches && multiple > 0 ? multiple : Cell.Blank), one.Reaches ? one.Size : "not reached", years[one.YearEnd], format.Write(one.Result.Read(limit.Probe, one.YearEnd))]))])
            {
                Format = NumberFormat.Fixed(3),
                Footnote = "The size of a mix is the square root of the sum of its squared multiples.",
            },
            .. found.Index().Where(one => one.Item.Remark is not null).Select(one => new Note($"{Name(one.Index)}: {one.Item.Remark}.", Tone.Warning)),
            new LineChart(limit.Probe.Measure.Label, years, [
                new("No shock", values) { Style = SeriesStyle.Strong },
                .. found.Select((one, i) => new Series(Name(i), one.Result.ByYear(limit.Probe)) { Style = one.Reaches ? SeriesStyle.Plain : SeriesStyle.Dashed })]) { Format = format, Thresholds = Thresholds([limit]) },
        ];
        return Page(model, version, "Reverse stress test", [new("The smallest shocks found", blocks)], [new("Scenario", Words.Title(planned.Name))]);
    }

    public static Document Tornado(CompiledModel model, int version, string scenario, string moved, Tornado tornado)
    {
        var (measure, widest) = (tornado.Probe.Measure, tornado.Bars.Take(MostBars).ToList());
        var format = AppetiteSection.FormatOf(measure.Unit, tornado.Planned);
        Block[] blocks =
        [
            new Paragraph($"{measure.Label} of {tornado.Probe.Path} is {format.Write(tornado.Planned)} at the end of {Years(model.Model.Settings)[tornado.YearEnd]}. The bars show the change with {moved}, all else staying as it is."),
            new BarChart("Change in the measure", widest.ConvertAll(bar => bar.Shock.Name), [
                new("Down", widest.ConvertAll(bar => bar.Down - tornado.Planned)), new("Up", widest.ConvertAll(bar => bar.Up - tornado.Planned))])
            {
                Horizontal = true,
                Stacked = !widest.Exists(bar => (bar.Down - tornado.Planned) * (bar.Up - tornado.Planned) > 0),
                Format = measure.Unit == Unit.Rate ? NumberFormat.Points(1) : format with { ShowsPlus = true },
            },
            new Table(measure.Label, ["Shock", "Down", "Up", Column.Text("Refused")], [.. tornado.Bars.Select(bar => new Row(bar.Shock.Name, [bar.Down, bar.Up, bar.Refusal?.Cause ?? ""]))]) { Format = format },
        ];
        return Page(model, version, "Sensitivities", [new("Tornado", blocks)], [new("Scenario", Words.Title(scenario))]);
    }

    public static Document Programmes(CompiledModel model, int version, CapitalCost cost, string basis, Programme[] ranked)
    {
        var (names, format, share) = (Array.ConvertAll(ranked, one => Words.Title(one.Scenario)), NumberFormat.Fitting(ranked.Select(one => one.SolvencyNeed)), NumberFormat.Percent(1));
        Block[] blocks =
        [
            new Table("The best first", ["Programme", "Meets appetite", "Cost", "Capital cost", "Total cost", "Mean SCR", new("Lowest coverage", share), new("Breach", share), new("Error", share), "Solvency need"], [
                .. ranked.Select((one, i) => new Row(names[i], [
                    one.MeetsAppetite ? "yes" : new Cell(0) { Text = "no", Tone = Tone.Critical },
                    one.Cost, one.CapitalCost, one.TotalCost, one.MeanScr, one.LowestCoverage, one.Breach?.Probability, one.Breach?.Error, one.SolvencyNeed]))])
            {
                Format = format,
                Footnote = $"The appetite is a coverage of {AppetiteSection.Exact(cost.Target.Coverage, Unit.Rate)} through the plan, with a probability of {AppetiteSection.Exact(cost.Target.Confidence, Unit.Rate)}. "
                    + $"The cost is ceded premium less recoveries and commission. Capital costs {AppetiteSection.Exact(cost.Rate, Unit.Rate)} a year. Both are summed over the plan, before tax.",
            },
            new BarChart("Total cost over the plan", names, [new("Reinsurance", Array.ConvertAll(ranked, one => one.Cost)), new("Capital", Array.ConvertAll(ranked, one => one.CapitalCost))])
            {
                Stacked = true,
                Horizontal = true,
                Format = format,
            },
        ];
        return Page(model, version, "Reinsurance programmes compared", [new("Ranking", blocks)], [new("Basis", basis)]);
    }

    public static Document Launch(CompiledModel model, int version, string with, string without, CapitalCost cost, Launch launch)
    {
        var (years, after) = (Years(model.Model.Settings)[1..], launch.Value - launch.CapitalCost);
        var format = NumberFormat.Fitting(launch.Years.SelectMany(year => new[] { year.EconomicProfit, year.CapitalCost }));
        double[] Each(Func<LaunchYear, double> value) => Array.ConvertAll(launch.Years, year => value(year));
        Block[] blocks =
        [
            new KeyFigures([
                new("Value before capital cost", format.Write(launch.Value)),
                new("Capital cost", format.Write(launch.CapitalCost), $"{AppetiteSection.Exact(cost.Rate, Unit.Rate)} a year on {AppetiteSection.Exact(cost.Target.Coverage, Unit.Rate)} of the added SCR"),
                new("Value after capital cost", format.Write(after), "over the plan years only", after < 0 ? Tone.Critical : Tone.Neutral)]),
            new BarChart("Economic profit added", years, [new("Before capital cost", Each(year => year.EconomicProfit)), new("After", Each(year => year.EconomicProfit - year.CapitalCost))]) { Format = format },
            new Table($"What it adds to {cost.Target.Top}", ["", .. years.Select(year => new Column(year))], [
                Row.Of("Written premium", Each(year => year.Premium)),
                Row.Of("Net result", Each(year => year.NetResult)),
                Row.Of("Economic profit", Each(year => year.EconomicProfit)),
                Row.Of("SCR", Each(year => year.Scr)),
                Row.Of("Capital cost", Each(year => year.CapitalCost)),
                Row.Of("Coverage with it", Each(year => year.Coverage), RowStyle.Aside) with { Format = NumberFormat.Percent(1) },
                Row.Of("Coverage without it", Each(year => year.CoverageWithout), RowStyle.Aside) with { Format = NumberFormat.Percent(1) }]) { Format = format },
        ];
        return Page(model, version, "Product launch", [new($"{Words.Title(with)} against {without.Replace('_', ' ')}", blocks)], []);
    }
}
