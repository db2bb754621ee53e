using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Solvency;

/// <summary>Reads rows of catastrophe exposure, and the covers that a single calculation states for them.</summary>
internal static class CatastropheReader
{
    private enum CoverType
    {
        QuotaShare,
        PerEvent,
        PerRisk,
    }

    public static string[] Columns =>
        ["peril", "country", "zone", "weight", "region", "group", "name", "amount", "count", "limit"];

    /// <summary>A row, checked under each of these rule sets; null if it has a fault.</summary>
    public static CatastropheExposure? Exposure(
        Fields row,
        int segment,
        IEnumerable<RuleSet> ruleSets,
        ZoneTables zones
    )
    {
        var before = row.Faults.Errors.Count;
        if (!row.Require("peril") || row.Choice<Peril>("peril") is not { } peril)
        {
            return null;
        }

        var exposure = new CatastropheExposure(peril, segment)
        {
            Country = row.Text("country"),
            Zone = row.Whole("zone"),
            Weight = row.Number("weight", 0, 1000),
            Region = row.Choice<Region>("region"),
            Group = row.Text("group") ?? PartOfVesselInNote(row, peril),
            Name = row.Text("name"),
            Amount = row.Number("amount", 0),
            Count = row.Number("count", 0, 1e10),
            Limit = row.Number("limit", 0),
        };
        foreach (var rules in ruleSets.TakeWhile(_ => row.Faults.Errors.Count == before))
        {
            if (ExposureCheck.Fault(rules, exposure, zones) is var (cause, mend))
            {
                row.Faults.Error(row.Where, Sentence.Lower(cause), mend);
                return null;
            }

            if (ExposureCheck.Remark(rules, exposure, zones) is { } remark)
            {
                row.Faults.Warn(new(row.Where.File), Sentence.Lower(remark), "See docs/catastrophe.md");
            }
        }

        return row.Faults.Errors.Count == before ? exposure : null;
    }

    public static CatastropheProgramme Programme(Entry? entry, ReadOptions options)
    {
        var quotaShares = new List<CatastropheQuotaShare>();
        var layers = new List<CatastropheLayer>();
        var programme = new CatastropheProgramme(quotaShares, layers);
        foreach (
            var row in Fields.Rows(
                entry,
                options,
                "type",
                "name",
                "perils",
                "share",
                "retention",
                "limit",
                "reinstatements",
                "reinstatement_premium"
            )
        )
        {
            var type = row.Require("type") ? row.Choice<CoverType>("type") : null;
            string[] foreign =
                type is CoverType.QuotaShare
                    ? ["retention", "limit", "reinstatements", "reinstatement_premium"]
                    : ["share"];
            foreach (var name in foreign.Where(name => type is not null && row.Has(name)))
            {
                row.Error(name, $"a {Names.SnakeCase(type!.Value)} cover has no '{name}'", "Remove it");
            }

            if (type is CoverType.QuotaShare && row.Require("share"))
            {
                quotaShares.Add(new(row.Number("share", 0, 1) ?? 0, Perils(row)));
                if (Enum.GetValues<Peril>().Any(peril => programme.Ceded(peril) > 1 + 1e-12))
                {
                    row.Error(
                        "share",
                        "the quota shares cede more than 100%",
                        "State each as a share of the gross loss"
                    );
                }
            }
            else if (type is CoverType.PerEvent or CoverType.PerRisk && row.Require("retention", "limit"))
            {
                layers.Add(Layer(row, type is CoverType.PerEvent ? LossKind.Event : LossKind.SingleRisk, layers));
            }
        }

        return programme;
    }

    /// <summary>A list of vessels often says only in its note whether a row is the hull or a liability.</summary>
    private static string? PartOfVesselInNote(Fields row, Peril peril) =>
        peril is Peril.Vessel && row.Text("note") is { } note
            ? ExposureCheck.Groups(peril).FirstOrDefault(group => Names.Same(group, note))
            : null;

    private static CatastropheLayer Layer(Fields row, LossKind kind, List<CatastropheLayer> earlier)
    {
        var layer = new CatastropheLayer(
            kind,
            row.Amount("retention"),
            row.Amount("limit"),
            Perils(row),
            row.Whole("reinstatements"),
            row.Amount("reinstatement_premium")
        );
        if (row.Number("limit") == 0 || layer.Reinstatements < 0)
        {
            row.Faults.Error(
                row.Where,
                "this layer has no width, or a negative number of reinstatements",
                "State a limit above zero, and zero or more reinstatements"
            );
        }

        if (kind is LossKind.Event && !row.Has("reinstatements"))
        {
            row.Error(
                "reinstatements",
                "'reinstatements' is missing, and decides what a second event costs",
                "State their number, 0 if there are none"
            );
        }

        if (
            earlier.Any(other =>
                other.Kind == kind
                && Math.Min(other.Retention + other.Limit, layer.Retention + layer.Limit)
                    > Math.Max(other.Retention, layer.Retention) * (1 + 1e-12)
                && Enum.GetValues<Peril>()
                    .Any(peril =>
                        CatastropheProgramme.Covers(other.Perils, peril)
                        && CatastropheProgramme.Covers(layer.Perils, peril)
                    )
            )
        )
        {
            row.Error(
                "retention",
                "this layer overlaps an earlier one",
                "Start it where the other ends, or name other perils"
            );
        }

        return layer;
    }

    private static Peril[] Perils(Fields row)
    {
        var names = row.Words("perils");
        foreach (var unknown in names.Where(name => Names.Parse<Peril>(name) is null))
        {
            row.Error(
                "perils",
                $"{UserText.Quote(unknown)} is not a known peril",
                Names.Suggest(unknown, Names.All<Peril>())
            );
        }

        return [.. names.Select(Names.Parse<Peril>).OfType<Peril>()];
    }
}
