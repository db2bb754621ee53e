using Projection.Engine.Decisions;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Studies.Options;

/// <summary>Shocks that are given as options.</summary>
/// <param name="lastsOneYear">
/// Whether a shock falls by default in the first plan year alone, rather than in all.
/// </param>
internal sealed class ShockOptions(bool lastsOneYear)
{
    private static readonly StudyOption Add = StudyOption.Texts(
        "add",
        "ASSUMPTION[@NODE]=NUMBER",
        "A shock that adds to an assumption, as in loss_ratio@motor=10%."
    );
    private static readonly StudyOption Multiply = StudyOption.Texts(
        "multiply",
        "ASSUMPTION[@NODE]=FACTOR",
        "A shock that multiplies an assumption, as in lapse=1.5."
    );
    private static readonly StudyOption Scenarios = StudyOption.Texts(
        "shock",
        "SCENARIO",
        "A scenario whose own changes make one shock."
    );

    private readonly StudyOption years = StudyOption.Text(
        "years",
        "2027-2029",
        $"The years of --add and --multiply. [default: {(lastsOneYear ? "the first plan year" : "all")}]"
    );

    public StudyOption[] All => [Add, Multiply, Scenarios, years];

    /// <exception cref="InputException">With every fault found so far.</exception>
    public List<Shock> Read(StudyContext context, ResolvedScenario start)
    {
        var span = Span(context);
        List<Shock> shocks = [.. Stated(context, Add, start, span), .. Stated(context, Multiply, start, span)];
        context.Faults.ThrowIfErrors();

        var scenarios = context.Arguments.Texts(Scenarios).Select(context.Model.Scenario).Distinct();
        shocks.AddRange(scenarios.Select(scenario => Shock.FromScenario(context.Model, scenario, start)));
        if (context.Arguments.Has(years) && !context.Arguments.Has(Add) && !context.Arguments.Has(Multiply))
        {
            context.Faults.Warn(years.Where, "it applies only to --add and --multiply", "Remove it");
        }

        return shocks;
    }

    private static string Sign(Operation operation, double value)
    {
        if (operation == Operation.Multiply)
        {
            return "× ";
        }

        return value < 0 ? "" : "+";
    }

    private (int? From, int? To) Span(StudyContext context)
    {
        if (context.Arguments.Text(years) is { } written)
        {
            return DateText.ReadYears(written)
                ?? throw new InputException(
                    years.Where,
                    $"'{written}' is neither a year nor a span of years",
                    "Write 2027, 2027-2029 or 2027-"
                );
        }

        int? only = lastsOneYear ? context.Calendar.FirstPlanYear : null;
        return (only, only);
    }

    private IEnumerable<Shock> Stated(
        StudyContext context,
        StudyOption option,
        ResolvedScenario start,
        (int? From, int? To) span
    )
    {
        var model = context.Model;
        var operation = option == Add ? Operation.Add : Operation.Multiply;
        foreach (var text in context.Arguments.Texts(option).Distinct())
        {
            if (context.ReadAssignment(text, option) is not { } stated)
            {
                continue;
            }

            var parts = stated.Name.Split('@', 2);
            var assumption = parts[0];
            var takesYears = Assumptions.Find(assumption)?.IsYearly != false || context.Arguments.Has(years);
            var change = new Change(
                Assumptions.StoredName(assumption) ?? assumption,
                operation,
                Statement.FromNumber(stated.Value)
            )
            {
                Nodes = [.. parts.Skip(1)],
                From = takesYears ? span.From : null,
                To = takesYears ? span.To : null,
                Source = option.Where,
            };

            // Binding the change leaves its faults.
            BoundChange.Bind(start.Definition, change, model.Model, model.Tree, model.Stated, context.Faults);
            yield return new(
                $"{stated.Name} {Sign(operation, stated.Value)}{stated.ValueAsWritten.TrimStart('+')}",
                [change]
            );
        }
    }
}
