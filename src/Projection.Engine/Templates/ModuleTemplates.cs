using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Actuarial.Valuation;
using Projection.Engine.Exhibits;
using Projection.Modeling.Catalogues;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Templates;

/// <summary>
/// S.26.01 to S.26.06: the charges within each module of the SCR, with the volumes of premium, reserve and operational
/// risk.
/// </summary>
internal sealed class ModuleTemplates(EntityCase c, BookByLine book)
{
    private static readonly Dictionary<LineOfBusiness, string> RowOfLine = new()
    {
        [LineOfBusiness.MotorLiability] = "R0100",
        [LineOfBusiness.OtherMotor] = "R0110",
        [LineOfBusiness.MarineAviationTransport] = "R0120",
        [LineOfBusiness.FireProperty] = "R0130",
        [LineOfBusiness.GeneralLiability] = "R0140",
        [LineOfBusiness.CreditSuretyship] = "R0150",
        [LineOfBusiness.LegalExpenses] = "R0160",
        [LineOfBusiness.Assistance] = "R0170",
        [LineOfBusiness.Miscellaneous] = "R0180",
        [LineOfBusiness.NpProperty] = "R0190",
        [LineOfBusiness.NpCasualty] = "R0200",
        [LineOfBusiness.NpMarineAviationTransport] = "R0210",
        [LineOfBusiness.MedicalExpense] = "R1000",
        [LineOfBusiness.IncomeProtection] = "R1010",
        [LineOfBusiness.WorkersCompensation] = "R1020",
        [LineOfBusiness.NpHealth] = "R1030",
    };

    private readonly ClosingWorkings[] workings = c.Result.Workings;

    /// <summary>A module that is nil at every year end has no template.</summary>
    public IEnumerable<Exhibit> Build()
    {
        (string Code, Charge Module, Exhibit[] Parts)[] templates =
        [
            ("S.26.01", Charge.Market, [Market()]),
            ("S.26.02", Charge.Default, [Default()]),
            ("S.26.03", Charge.Life, [Life()]),
            ("S.26.04", Charge.Health, Health()),
            ("S.26.05", Charge.NonLife, NonLife()),
            ("S.26.06", Charge.Operational, [Operational()]),
        ];
        return templates
            .Where(template => IsEverCharged(template.Module))
            .SelectMany(template =>
                template.Parts.Where(part => part.Lines.Count > 0).Select(part => part with { Code = template.Code })
            );
    }

    private static Columns NetAndGross(string net, string gross) =>
        new(new(net, T("Net requirement")), new(gross, T("Gross requirement")));

    private static Columns Alone(string code) => new(Net: null, new(code, T("Requirement")));

    private Exhibit Market()
    {
        var columns = NetAndGross("C0060", "C0080");
        return new(
            T("Market risk"),
            0,
            [
                .. Row("R0100", T("Interest rate risk"), Charge.Interest, columns),
                .. Row("R0110", T("Fall in interest rates"), Charge.InterestDown, columns, LineKind.Aside),
                .. Row("R0120", T("Rise in interest rates"), Charge.InterestUp, columns, LineKind.Aside),
                .. Row("R0200", T("Equity risk"), Charge.Equity, columns),
                .. Row("R0300", T("Property risk"), Charge.Property, columns),
                .. Row("R0400", T("Spread risk"), Charge.Spread, columns),
                .. Row("R0500", T("Concentration risk"), Charge.Concentration, columns),
                .. Row("R0600", T("Currency risk"), Charge.Currency, columns),
                .. Aggregate(
                    "R0700",
                    "R0800",
                    Charge.Market,
                    columns,
                    Charge.Interest,
                    Charge.Equity,
                    Charge.Property,
                    Charge.Spread,
                    Charge.Concentration,
                    Charge.Currency
                ),
            ]
        );
    }

    private Exhibit Default()
    {
        var columns = NetAndGross("C0070", "C0080");
        var gross = columns with { Net = null };
        return new(
            T("Counterparty default risk"),
            0,
            [
                .. Row("R0100", T("Type 1 exposures"), Charge.DefaultType1, gross),
                .. Row("R0300", T("Type 2 exposures"), Charge.DefaultType2, gross),
                .. Diversification("R0330", Charge.Default, gross, Charge.DefaultType1, Charge.DefaultType2),
                .. Row("R0400", T("Total"), Charge.Default, columns, LineKind.Total),
            ]
        );
    }

    private Exhibit Life()
    {
        var columns = NetAndGross("C0060", "C0080");
        (string Code, string Label, Charge Charge)[] parts =
        [
            ("R0100", T("Mortality risk"), Charge.LifeMortality),
            ("R0200", T("Longevity risk"), Charge.LifeLongevity),
            ("R0300", T("Disability and morbidity risk"), Charge.LifeDisability),
            ("R0400", T("Lapse risk"), Charge.LifeLapse),
            ("R0500", T("Expense risk"), Charge.LifeExpense),
            ("R0600", T("Revision risk"), Charge.LifeRevision),
            ("R0700", T("Catastrophe risk"), Charge.LifeCatastrophe),
        ];
        return Module(T("Life underwriting risk"), parts, "R0800", "R0900", Charge.Life, columns);
    }

    private Exhibit[] Health()
    {
        (string Code, string Label, Charge Charge)[] similarToLife =
        [
            ("R0100", T("Mortality risk"), Charge.HealthMortality),
            ("R0200", T("Longevity risk"), Charge.HealthLongevity),
            ("R0300", T("Disability and morbidity risk"), Charge.HealthDisability),
            ("R0400", T("Lapse risk"), Charge.HealthSltLapse),
            ("R0500", T("Expense risk"), Charge.HealthExpense),
            ("R0600", T("Revision risk"), Charge.HealthRevision),
        ];
        (string Code, string Label, Charge Charge)[] catastrophes =
        [
            ("R1500", T("Mass accident risk"), Charge.MassAccident),
            ("R1510", T("Accident concentration risk"), Charge.AccidentConcentration),
            ("R1520", T("Pandemic risk"), Charge.Pandemic),
        ];
        return
        [
            Module(
                T("Health similar to life"),
                similarToLife,
                "R0700",
                "R0800",
                Charge.HealthSlt,
                NetAndGross("C0060", "C0080")
            ),
            Volumes(
                isHealth: true,
                new(
                    Premium: "C0140",
                    Reserve: "C0150",
                    Volume: "C0170",
                    TotalRow: "R1040",
                    DeviationRow: "R1050",
                    Deviation: "C0100"
                )
            ),
            new(
                T("Health not similar to life"),
                0,
                [
                    .. Row("R1100", T("Premium and reserve risk"), Charge.HealthPremiumReserve, Alone("C0180")),
                    .. Row("R1200", T("Lapse risk"), Charge.HealthNsltLapse, Alone("C0230")),
                    .. Aggregate(
                        "R1300",
                        "R1400",
                        Charge.HealthNslt,
                        Alone("C0240"),
                        Charge.HealthPremiumReserve,
                        Charge.HealthNsltLapse
                    ),
                ]
            ),
            Module(
                T("Health catastrophe risk"),
                catastrophes,
                "R1530",
                "R1540",
                Charge.HealthCatastrophe,
                NetAndGross("C0250", "C0260")
            ),
            new(
                T("Health underwriting risk"),
                0,
                Aggregate(
                    "R1600",
                    "R1700",
                    Charge.Health,
                    NetAndGross("C0270", "C0280"),
                    Charge.HealthSlt,
                    Charge.HealthNslt,
                    Charge.HealthCatastrophe
                )
            ),
        ];
    }

    private Exhibit[] NonLife() =>
        [
            Volumes(
                isHealth: false,
                new(
                    Premium: "C0060",
                    Reserve: "C0070",
                    Volume: "C0090",
                    TotalRow: "R0220",
                    DeviationRow: "R0230",
                    Deviation: "C0020"
                )
            ),
            new(
                T("Non-life underwriting risk"),
                0,
                [
                    .. Row("R0300", T("Premium and reserve risk"), Charge.NonLifePremiumReserve, Alone("C0100")),
                    .. Row("R0400", T("Lapse risk"), Charge.NonLifeLapse, Alone("C0150")),
                    .. Row("R0500", T("Catastrophe risk"), Charge.NonLifeCatastrophe, Alone("C0160")),
                    .. Aggregate(
                        "R0600",
                        "R0700",
                        Charge.NonLife,
                        Alone("C0160"),
                        Charge.NonLifePremiumReserve,
                        Charge.NonLifeLapse,
                        Charge.NonLifeCatastrophe
                    ),
                ]
            ),
        ];

    private Exhibit Volumes(bool isHealth, VolumeCodes codes)
    {
        var lines = book
            .Lines.Where(line => line.Line.IsHealth() == isHealth)
            .OrderBy(line => RowOfLine[line.Line], StringComparer.Ordinal)
            .ToList();
        var volume = new TemplateColumn(codes.Volume, T("Volume measure"));
        LineRisk RiskOf(BookLine line, int year) => workings[year].Lines[(int)line.Line];
        IEnumerable<Line> Cells(BookLine line) =>
            [
                c.LineFor(line.Label, year => RiskOf(line, year).PremiumVolume)
                    .At(RowOfLine[line.Line], new(codes.Premium, T("Premium volume"))),
                c.LineFor(line.Label, year => RiskOf(line, year).ReserveVolume)
                    .At(RowOfLine[line.Line], new(codes.Reserve, T("Reserve volume"))),
                c.LineFor(line.Label, year => RiskOf(line, year).Volume).At(RowOfLine[line.Line], volume),
            ];

        var total = c.LineFor(T("Total"), year => lines.Sum(line => RiskOf(line, year).Volume), LineKind.Total);
        var deviation = c.LineFor(
            T("Combined standard deviation"),
            year => isHealth ? workings[year].Deviation.Health : workings[year].Deviation.NonLife,
            LineKind.Aside
        ) with
        {
            Unit = Unit.Rate,
        };
        Line[] cells =
        [
            .. lines.SelectMany(Cells),
            total.At(codes.TotalRow, volume),
            deviation.At(codes.DeviationRow, new(codes.Deviation, T("Standard deviation"))),
        ];
        return new(T("Volumes of premium and reserve risk"), 0, lines.Count == 0 ? [] : cells);
    }

    private Exhibit Operational()
    {
        var column = new TemplateColumn("C0020", T("Amount"));
        Line Cell(string code, string label, Func<int, double> value, LineKind kind = LineKind.Item) =>
            c.LineFor(label, value, kind).At(code, column);
        OperationalVolumes Volumes(int year) => workings[year].Operational;
        double OnProvisions(int year) => OperationalRisk.OnProvisions(c.Inputs.Regimes[year].Rules, Volumes(year));
        double OnPremiums(int year) => OperationalRisk.OnPremiums(c.Inputs.Regimes[year].Rules, Volumes(year));
        double BeforeCap(int year) => Math.Max(OnProvisions(year), OnPremiums(year));
        double Cap(int year) => OperationalRisk.Cap(c.Inputs.Regimes[year].Rules, c[Figure.Bscr, year]);

        return new(
            T("Operational risk"),
            0,
            [
                Cell("R0100", T("Gross life best estimate"), year => Volumes(year).LifeProvisions),
                Cell("R0120", T("Gross non-life best estimate"), year => Volumes(year).NonLifeProvisions),
                Cell("R0130", T("Requirement on provisions"), OnProvisions, LineKind.Subtotal),
                Cell("R0200", T("Life premiums earned in the year"), year => Volumes(year).LifePremium),
                Cell("R0220", T("Non-life premiums earned in the year"), year => Volumes(year).NonLifePremium),
                Cell("R0230", T("Life premiums earned the year before"), year => Volumes(year).PreviousLifePremium),
                Cell("R0250", T("Non-life premiums earned the year before"), year =>
                    Volumes(year).PreviousNonLifePremium
                ),
                Cell("R0260", T("Requirement on premiums"), OnPremiums, LineKind.Subtotal),
                Cell("R0300", T("Requirement before the cap"), BeforeCap),
                Cell("R0310", T("Cap, on the BSCR"), Cap),
                Cell("R0320", T("Requirement after the cap"), year => Math.Min(BeforeCap(year), Cap(year))),
                c.Total(Figure.ScrOperational).At("R0340", column),
            ]
        );
    }

    /// <summary>It has no lines if it and its parts are always nil.</summary>
    private Exhibit Module(
        string title,
        (string Code, string Label, Charge Charge)[] parts,
        string diversification,
        string total,
        Charge module,
        Columns columns
    )
    {
        var charges = Array.ConvertAll(parts, part => part.Charge);
        Line[] lines =
        [
            .. parts.SelectMany(part => Row(part.Code, part.Label, part.Charge, columns)),
            .. Aggregate(diversification, total, module, columns, charges),
        ];
        return new(title, 0, charges.Append(module).Any(IsEverCharged) ? lines : []);
    }

    private bool IsEverCharged(Charge charge) => Array.Exists(workings, closing => closing.Gross[(int)charge] != 0);

    private Line[] Aggregate(
        string diversification,
        string total,
        Charge module,
        Columns columns,
        params Charge[] parts
    ) =>
        [
            .. Diversification(diversification, module, columns, parts),
            .. Row(total, T("Total"), module, columns, LineKind.Total),
        ];

    private Line[] Diversification(string code, Charge module, Columns columns, params Charge[] parts) =>
        Cells(
            code,
            T("Diversification"),
            charges => charges[(int)module] - parts.Sum(part => charges[(int)part]),
            columns,
            LineKind.Item
        );

    private Line[] Row(string code, string label, Charge charge, Columns columns, LineKind kind = LineKind.Item) =>
        Cells(code, label, charges => charges[(int)charge], columns, kind);

    private Line[] Cells(string code, string label, Func<double[], double> value, Columns columns, LineKind kind)
    {
        var gross = c.LineFor(label, year => value(workings[year].Gross), kind).At(code, columns.Gross);
        return columns.Net is { } net
            ? [c.LineFor(label, year => value(workings[year].Net), kind).At(code, net), gross]
            : [gross];
    }

    /// <summary>After and before the loss absorption of technical provisions.</summary>
    private sealed record Columns(TemplateColumn? Net, TemplateColumn Gross);

    private sealed record VolumeCodes(
        string Premium,
        string Reserve,
        string Volume,
        string TotalRow,
        string DeviationRow,
        string Deviation
    );
}
