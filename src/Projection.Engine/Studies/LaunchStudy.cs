using Projection.Actuarial.Positions;
using Projection.Engine.Decisions;
using Projection.Engine.Studies.Options;
using Projection.Engine.Tabular;
using Projection.Modeling.Faults;

namespace Projection.Engine.Studies;

/// <param name="With">The scenario that writes the product.</param>
/// <param name="Without">The scenario against which it is valued.</param>
internal sealed record LaunchAnswer(
    string Sentence,
    ResultTable Table,
    string With,
    string Without,
    CapitalCost Cost,
    Launch Launch
) : StudyAnswer(Sentence, Table);

internal sealed class LaunchStudy : Study
{
    private static readonly StudyOption Product = StudyOption.Text(
        "scenario",
        "SCENARIO",
        "The scenario that writes the product."
    ) with
    {
        IsArgument = true,
    };
    private static readonly StudyOption Against = StudyOption.Text(
        "against",
        "NAME",
        "The scenario without it. [default: the parent]"
    );
    private static readonly StudyOption DiscountRate = StudyOption.Number(
        "discount_rate",
        "A flat rate. [default: the plan's one-year risk-free rates]"
    );

    public override string Name => "launch";

    public override string Summary =>
        "Values what a product adds to the plan, before and after the cost of its capital.";

    public override IReadOnlyList<StudyOption> Options =>
        [Product, Against, DiscountRate, TargetOptions.Node, TargetOptions.Coverage, TargetOptions.CostOfCapital];

    public override async Task<StudyAnswer> AnswerAsync(StudyContext context)
    {
        var with = context.ChosenScenario(Product);
        var cost = TargetOptions.ReadCapitalCost(context);
        var without = context.Model.Scenario(context.Arguments.Text(Against) ?? with.Definition.Parent);
        if (with == without)
        {
            throw new InputException(
                Location.Unknown,
                $"{with.Name} would be compared with itself",
                "Name the scenario that writes the product, and another with --against"
            );
        }

        var rate = context.Arguments.Number(DiscountRate);
        if (rate is < -0.1 or > 1)
        {
            throw new InputException(DiscountRate.Where, $"{rate} is not a yearly rate", "Write 0.08 or 8%");
        }

        using var stage = context.BeginStage("Projecting");
        var withProduct = await context.ProjectAsync(with.Name);
        stage.Report(0.5);
        var withoutProduct = await context.ProjectAsync(without.Name);
        var launch = Launch.Appraise(context.Model, withProduct, withoutProduct, cost, rate);

        var before = context.Amount(launch.Value, cost.Target.Top);
        var after = context.Amount(launch.Value - launch.CapitalCost, cost.Target.Top);
        var sentence =
            $"Against {without.Name}, {with.Name} is worth {before} before the cost of its capital, and {after} after.";
        var table = Tabulate($"What {with.Name} adds to {without.Name} in {cost.Target.Top}", context.Calendar, launch);
        return new LaunchAnswer(sentence, table, with.Name, without.Name, cost, launch);
    }

    private static ResultTable Tabulate(string title, PlanCalendar calendar, Launch launch)
    {
        var table = new ResultTable("year") { Title = title, Across = "year" };
        foreach (var (place, year) in launch.Years.Index())
        {
            string[] keys = [$"{calendar.FirstPlanYear + place}"];
            table.Add(keys, "written_premium", year.Premium);
            table.Add(keys, "net_result", year.NetResult);
            table.Add(keys, "economic_profit", year.EconomicProfit);
            table.Add(keys, "scr", year.Scr);
            table.Add(keys, "capital_cost", year.CapitalCost);
            table.Add(keys, "discount_factor", year.Discount, Display.Factor);
            table.Add(keys, "coverage_with", year.Coverage, Display.Percent);
            table.Add(keys, "coverage_without", year.CoverageWithout, Display.Percent);
        }

        table.Add([""], "value_of_net_results", launch.StatutoryValue);
        table.Add([""], "value_before_capital_cost", launch.Value);
        table.Add([""], "value_of_capital_cost", launch.CapitalCost);
        table.Add([""], "value_after_capital_cost", launch.Value - launch.CapitalCost);
        return table;
    }
}
