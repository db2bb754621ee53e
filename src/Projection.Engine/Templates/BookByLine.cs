using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Rules;
using Projection.Engine.Exhibits;
using Projection.Modeling.Models;
using static Projection.Actuarial.Solvency.Rules.LineOfBusiness;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Templates;

/// <param name="Place">The line's position, from 0, in the order that every template lists lines in.</param>
internal sealed record BookLine(LineOfBusiness Line, int Place, string Label, Figures Sums)
{
    public bool IsNonProportional => Line >= NpCasualty;

    /// <summary>The sums of its segments, by whether they are reinsurance.</summary>
    public required IReadOnlyDictionary<bool, Figures> ByReinsurance { get; init; }
}

/// <summary>An entity's segments summed by line of business.</summary>
internal sealed class BookByLine
{
    /// <summary>The lines in the order that every template lists them in.</summary>
    public static readonly (LineOfBusiness Line, string Label)[] Order =
    [
        (MedicalExpense, Untranslated("Medical expense")),
        (IncomeProtection, Untranslated("Income protection")),
        (WorkersCompensation, Untranslated("Workers' compensation")),
        (MotorLiability, Untranslated("Motor vehicle liability")),
        (OtherMotor, Untranslated("Other motor")),
        (MarineAviationTransport, Untranslated("Marine, aviation and transport")),
        (FireProperty, Untranslated("Fire and other damage to property")),
        (GeneralLiability, Untranslated("General liability")),
        (CreditSuretyship, Untranslated("Credit and suretyship")),
        (LegalExpenses, Untranslated("Legal expenses")),
        (Assistance, Untranslated("Assistance")),
        (Miscellaneous, Untranslated("Miscellaneous financial loss")),
        (NpHealth, Untranslated("Non-proportional health")),
        (NpCasualty, Untranslated("Non-proportional casualty")),
        (NpMarineAviationTransport, Untranslated("Non-proportional marine, aviation and transport")),
        (NpProperty, Untranslated("Non-proportional property")),
    ];

    public BookByLine(EntityCase c)
    {
        var figures = c
            .Result.Nodes.Where(node => node.Kind == NodeKind.Segment)
            .ToDictionary(node => node.Path, node => node.Figures);
        var byLine = c
            .Inputs.Segments.Where(segment => segment.Node.SegmentKind.Branch == Branch.NonLife)
            .ToLookup(
                segment => segment.Basis.Final.Choice<LineOfBusiness>(Input.LineOfBusiness),
                segment => segment.Node
            );
        Figures Sum(IEnumerable<Node> segments) =>
            Figures.Sum([.. segments.Select(segment => figures[segment.Path])], c.Horizon + 1);
        for (var place = 0; place < Order.Length; place++)
        {
            if (Order[place] is var (line, label) && byLine.Contains(line))
            {
                Lines.Add(
                    new(line, place, T(label), Sum(byLine[line]))
                    {
                        ByReinsurance = byLine[line]
                            .GroupBy(segment => segment.SegmentKind.IsReinsurance)
                            .ToDictionary(kind => kind.Key, Sum),
                    }
                );
            }
        }

        Life = Figures.Sum(
            [
                .. c
                    .Inputs.Segments.Where(segment => segment.Node.SegmentKind.Branch == Branch.Life)
                    .Select(segment => figures[segment.Node.Path]),
            ],
            c.Horizon + 1
        );
        Health = Figures.Sum([.. Lines.Where(line => line.Line.IsHealth()).Select(line => line.Sums)], c.Horizon + 1);
        NonLife = Figures.Sum([.. Lines.Where(line => !line.Line.IsHealth()).Select(line => line.Sums)], c.Horizon + 1);
    }

    /// <summary>The lines that the entity writes.</summary>
    public List<BookLine> Lines { get; } = [];

    /// <summary>Life business, which is on none of those lines.</summary>
    public Figures Life { get; }

    public Figures Health { get; }

    /// <summary>All lines but health.</summary>
    public Figures NonLife { get; }

    /// <summary>Templates show annuities as life obligations, apart from the line that they stem from.</summary>
    public static double BestEstimate(Figures sums, int year) =>
        sums[Figure.BestEstimate, year] - sums[Figure.AnnuityBestEstimate, year];

    public static double RiskMargin(Figures sums, int year) =>
        sums[Figure.RiskMargin, year] - sums[Figure.AnnuityRiskMargin, year];
}
