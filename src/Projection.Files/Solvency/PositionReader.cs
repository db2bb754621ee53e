using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Solvency;

/// <summary>Reads the input of a single calculation of the standard formula.</summary>
internal static class PositionReader
{
    private static readonly (string Key, string What, string Mend)[] Unsupported =
    [
        (
            "ring_fenced_funds",
            "ring-fenced funds are",
            "Enter module charges that include their adjustment, and own funds after their restriction"
        ),
        ("matching_adjustment", "the matching adjustment is", "Enter the charges and own funds that result from it"),
        ("transitional_measures", "transitional measures are", "Enter the charges and own funds that result from them"),
        (
            "pools",
            "pooling arrangements are",
            "List each member's loss given default among the counterparties, as other_type1"
        ),
        ("captive_simplifications", "the simplifications for captives are", "Enter the charges that result from them"),
        ("internal_model", "internal models are", "Enter the charges of the modules that it covers"),
    ];

    /// <param name="path">A YAML or JSON file.</param>
    /// <param name="pinned">A rule set that prevails over the file's.</param>
    /// <param name="options">How to read the tables that the file names.</param>
    /// <param name="faults">Receives every error and warning.</param>
    /// <exception cref="InputException">The input has an error.</exception>
    public static Position Read(string path, RuleSet? pinned, ReadOptions options, FaultList faults)
    {
        var root =
            YamlReader.Read(path, faults) as Mapping
            ?? throw new InputException(
                new Location(path),
                "this is not a set of keys and values",
                "Write a YAML or JSON file as docs/standard-formula.md shows"
            );
        var top = Fields.Within(root);
        var date = root["valuation_date"]?.Date();
        var position = WithUnit(
            new(Rules(root, pinned, date))
            {
                Name = top.Text("name"),
                ValuationDate = date,
                Entered = EnteredCharges.Read(root),
            },
            top
        );
        try
        {
            position = UnderwritingReader.Add(MarketReader.Add(position, root, options), root, options);
            position = CapitalReader.Add(position, root) with
            {
                Counterparties = CounterpartyReader.Read(
                    root["counterparties"],
                    position.Investments,
                    position.Rules,
                    options
                ),
            };
        }
        catch (InputException e)
        {
            throw new InputException([.. faults.Errors.Union(e.Faults)]);
        }

        foreach (var (key, what, mend) in Unsupported.Where(feature => top.Has(feature.Key)))
        {
            top.Error(key, $"{what} not supported", mend);
        }

        root.RefuseUnknownKeys();
        CheckUnit(position, top);
        faults.ThrowIfErrors();
        CheckComplete(position, top);
        faults.ThrowIfErrors();
        return position;
    }

    private static RuleSet Rules(Mapping root, RuleSet? pinned, DateOnly? date)
    {
        var name = root["rules"]?.Text();
        var named = name is null ? null : RuleSet.Named(name);
        if (name is not null && named is null)
        {
            root["rules"]!.Error($"{UserText.Quote(name)} is not a rule set", Names.Suggest(name, RuleSet.Names));
        }

        var rules = pinned ?? named ?? (date is { } day ? RuleSet.For(day) : RuleSet.Current);
        foreach (var (path, where, entry) in root["parameters"]?.Map()?.Pairs ?? [])
        {
            var value = entry.Number();
            if (value is not null && rules.CheckOverride(path, value.Value) is { } cause)
            {
                root.Faults.Error(
                    where,
                    Sentence.Lower(cause),
                    rules.Has(path) ? "Correct the value" : Names.Suggest(path, rules.Paths)
                );
            }
            else if (value is not null)
            {
                rules = rules.With(path, value.Value);
                if (rules.WhyIdle(path) is { } idle)
                {
                    root.Faults.Warn(where, idle, "Remove the override");
                }
            }
        }

        return rules;
    }

    private static Position WithUnit(Position position, Fields top)
    {
        var currency = MarketReader.Currency(top) ?? Currencies.Euro;
        var unit = top.Text("unit");
        var (size, word) = Names.Fold(unit ?? "1") switch
        {
            "1" or "one" or "unit" or "units" => (1, ""),
            "1000" or "thousand" or "thousands" => (1e3, "thousand "),
            "1000000" or "million" or "millions" => (1e6, "million "),
            _ => (0.0, ""),
        };
        if (size == 0)
        {
            top.Error(
                "unit",
                $"{UserText.Quote(unit)} is not a unit",
                "Write 1, thousand or million, and the currency under 'currency'"
            );
        }

        var rate = top.Number("euro_rate", 1e-9, 1000) ?? 1;
        if (currency == Currencies.Euro && rate != 1)
        {
            top.Error("euro_rate", "a euro is worth one euro", "Remove 'euro_rate', or state the 'currency'");
        }

        return position with
        {
            Currency = currency,
            UnitName = unit is null ? null : word + currency,
            EurosPerUnit = Math.Max(1, size) * rate,
        };
    }

    /// <summary>An amount that the law sets in euros would be wrong a thousandfold in a guessed unit.</summary>
    private static void CheckUnit(Position position, Fields top)
    {
        string? need;
        if (position.Mcr is not null && top.Has("undertaking") && !top.Has("mcr_absolute_floor"))
        {
            need = "undertaking";
        }
        else
        {
            need = position.Catastrophe.Any(row => row.Peril is Peril.Motor or Peril.Vessel) ? "catastrophe" : null;
        }

        if (need is not null && !top.Has("unit"))
        {
            top.Error(
                need,
                "this needs a legal amount in euros, but the file has no 'unit'",
                "Add 'unit:' with 1, thousand or million"
            );
        }

        if (need is not null && position.Currency != Currencies.Euro && !top.Has("euro_rate"))
        {
            top.Error(
                need,
                "this needs a legal amount in euros, but the file has no 'euro_rate'",
                $"Add the value in euros of one {position.Currency}"
            );
        }
    }

    /// <summary>Says which charges are zero only because nothing was stated.</summary>
    private static void CheckComplete(Position position, Fields top)
    {
        bool Entered(string prefix) =>
            position.Entered.Keys.Any(charge => ChargeNode.Names[charge].StartsWith(prefix, StringComparison.Ordinal));
        var file = new Location(top.Where.File);
        var silent = new List<string>();
        foreach (var (module, health) in new[] { ("non_life", false), ("health", true) })
        {
            var hasLines = position.Lines.Any(line => line.Volume.Line.IsHealth() == health);
            var hasRows = position.Catastrophe.Any(row => row.Peril.IsHealth() == health);
            var node = ChargeNode.Modules.Single(node => node.Key == module);
            var catastrophe = node.Parts.Single(part => part.Key == "catastrophe");
            var hasCharge = catastrophe
                .Descendants.Append(catastrophe)
                .Append(node)
                .Any(part => position.Entered.ContainsKey(part.Charge));
            Note(module, hasLines || hasRows || Entered($"scr_{module}"));
            Note($"{module} catastrophe", !hasLines || hasRows || hasCharge);
        }

        Note(
            "market",
            position.Investments.Count + position.InterestLosses.Count + position.ForeignLiabilities.Count > 0
                || Entered("scr_market")
        );
        Note(
            "default",
            position.Counterparties is not { Type1.Count: 0, Overdue: 0, OtherType2: 0, DefaultedLoans: 0 }
                || Entered("scr_default")
        );
        Note("life", Entered("scr_life"));
        if (ChargeNode.Modules.All(module => silent.Contains(module.Key)))
        {
            top.Faults.Error(
                file,
                "there is no charge and no exposure",
                "Add 'modules', or exposures such as 'lines' and 'investments'"
            );
            return;
        }

        Note("operational", top.Has("operational"));
        if (silent.Count > 0)
        {
            top.Faults.Warn(
                file,
                $"nothing is stated for these risks, so they count as 0: {string.Join(", ", silent)}",
                "State their exposures, or enter their charges, if only as 0"
            );
        }

        void Note(string risk, bool isStated) => silent.AddRange(isStated ? [] : [risk]);
    }
}
