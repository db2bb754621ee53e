using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Ifrs17;

/// <summary>One group of a file: what was read of it, or the faults that kept it from being read.</summary>
internal sealed record GroupEntry<T>(string Name, T? Value, IReadOnlyList<Fault> Errors)
    where T : class;

/// <summary>
/// Reads contract groups from a document or a table. A fault in one group leaves the others readable.
/// </summary>
internal static class GroupFile
{
    /// <summary>Both commands take the same file, and each reads the keys that it needs.</summary>
    public static FieldNames Keys { get; } =
        new(
            "group",
            "name",
            "portfolio",
            "currency",
            "note",
            "inception",
            "coverage_end",
            "first_closing",
            "closings_per_year",
            "contract_months",
            "premium",
            "acquisition_costs",
            "loss_ratio",
            "expense_ratio",
            "received_pattern",
            "earned_pattern",
            "claim_pattern",
            "ra_rate",
            "ra_rate_lic",
            "rates",
            "curve_type",
            "premium_timing",
            "claim_timing",
            "ra_base",
            "csm_units",
            "paa_units",
            "coverage_units",
            "paa_accretion",
            "paa_onerous_test",
            "inflation",
            "prices",
            "criterion",
            "threshold",
            "rate_shock",
            "loss_ratio_shock",
            "shock_timing",
            "scenarios",
            "grid",
            "model",
            "expense_acquisition_costs",
            "discount_claims",
            "oci_option",
            "defer_csm_from_reversal",
            "risk_adjustment",
            "investment_component",
            "reinsurance",
            "closings",
            "opening_date",
            "opening_csm",
            "opening_loss_component",
            "opening_reinsurance_csm"
        );

    /// <param name="overrides">What replaces the values of every group.</param>
    /// <param name="warnings">Takes the warnings, and the faults of bad groups as warnings.</param>
    /// <exception cref="InputException">The file as a whole is wrong, or none of its groups can be read.</exception>
    public static List<GroupEntry<T>> Read<T>(
        string path,
        ReadOptions options,
        FieldSet overrides,
        FaultList warnings,
        Func<string, GroupFields, T?> read
    )
        where T : class
    {
        var (shared, groups) = Sets(path, options, warnings);
        if (groups.Count == 0)
        {
            throw new InputException(new Location(path), "there is no group here", "State one, or a row for each");
        }

        var entries = new List<GroupEntry<T>>();
        var names = new Dictionary<string, Location>();
        var side = options with { Sheet = null };
        foreach (var (key, set) in groups)
        {
            var faults = new FaultList();
            var unnamed = new GroupFields("a group", set.Where, faults, side, set);
            var name = key
                ?? unnamed.Text("group")
                ?? unnamed.Text("name")
                ?? (groups.Count == 1 ? Path.GetFileNameWithoutExtension(path) : $"{entries.Count + 1}");
            var fields = new GroupFields(
                $"group {UserText.Quote(name)}",
                set.Where,
                faults,
                side,
                overrides,
                set,
                shared
            ).RefuseUnknown();
            if (!names.TryAdd(name, set.Where))
            {
                faults.Error(
                    set.Where,
                    $"group {UserText.Quote(name)} is also stated on line {names[name].Line}",
                    "Give each group its own name"
                );
            }

            var value = read(name, fields);
            entries.Add(new(name, faults.HasErrors ? null : value, faults.Errors));
            faults.Warnings.ToList().ForEach(warning => warnings.Warn(warning.Where, warning.Cause, warning.Mend));
        }

        var errors = entries.SelectMany(entry => entry.Errors).ToList();
        if (entries.TrueForAll(entry => entry.Value is null))
        {
            throw new InputException(errors);
        }

        errors.ForEach(error => warnings.Warn(error.Where, error.Cause, error.Mend));
        return entries;
    }

    /// <summary>
    /// A document is one group, a list of groups, or keys that all share beside <c>groups</c>: a list, names with their
    /// keys, or a table's file.
    /// </summary>
    private static (FieldSet Shared, List<(string? Name, FieldSet Set)> Groups) Sets(
        string path,
        ReadOptions options,
        FaultList warnings
    )
    {
        List<(string?, FieldSet)> Table(string file) =>
            [.. FieldSet.Rows(file, options, Keys, warnings).Select(row => ((string?)null, row))];
        List<(string?, FieldSet)> Items(Entry list) =>
            [.. list.Items().Select(item => ((string?)null, FieldSet.Read(item, Keys)))];
        if (Path.GetExtension(path).ToLowerInvariant() is not (".yaml" or ".yml" or ".json"))
        {
            return (FieldSet.FromValues(), Table(path));
        }

        var faults = new FaultList();
        var root = YamlReader.Read(path, faults);
        faults.ThrowIfErrors();
        if (root is not Mapping map || map["groups"] is not { } groups)
        {
            return (FieldSet.FromValues(), Items(root));
        }

        var shared = FieldSet.Read(
            new Mapping([.. map.Pairs.Where(pair => pair.Value != groups)], map.Where, faults),
            Keys
        );
        return shared.Unknown.Count > 0
            ? throw new InputException(shared.Unknown)
            : (
                shared,
                groups switch
                {
                    Scalar { Value: { } file } => Table(Solvency.Fields.Beside(groups, file)),
                    Mapping named =>
                    [
                        .. named.Pairs.Select(pair =>
                            ((string?)pair.Key, FieldSet.Read(pair.Value, Keys) with { Where = pair.Where })
                        ),
                    ],
                    _ => Items(groups),
                }
            );
    }
}
