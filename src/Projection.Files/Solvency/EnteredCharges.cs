using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Files.Documents;
using Projection.Modeling.Catalogues;

namespace Projection.Files.Solvency;

/// <summary>Reads the figures that replace a computed charge.</summary>
internal static class EnteredCharges
{
    public static Dictionary<Charge, double> Read(Mapping root)
    {
        var entered = new Dictionary<Charge, double>();
        var top = Fields.Within(root);
        if (root["modules"]?.Map() is { } modules)
        {
            var totals = Fields.Read(modules, [.. ChargeNode.Modules.Select(module => module.Key)]);
            foreach (var module in ChargeNode.Modules)
            {
                if (modules[module.Key] is Mapping parts)
                {
                    AddParts(
                        module,
                        Fields.Read(parts, [.. module.Descendants.SelectMany(part => Spellings(module, part))])
                    );
                }
                else
                {
                    Add(module.Charge, totals.Number(module.Key, 0));
                }
            }
        }

        Add(Charge.Intangible, top.Number("intangible", 0));
        Add(Charge.Operational, root["operational"] is Mapping ? null : top.Number("operational", 0));
        foreach (var adjustment in new[] { Charge.LacTechnicalProvisions, Charge.LacDeferredTaxes })
        {
            var key = ChargeNode.Names[adjustment];
            Add(adjustment, root[key] is Mapping ? null : top.Number(key, most: 0));
        }

        return entered;

        void Add(Charge charge, double? value)
        {
            if (value is not null)
            {
                entered[charge] = value.Value;
            }
        }

        void AddParts(ChargeNode module, Fields given)
        {
            List<string> Written(ChargeNode part) => [.. Spellings(module, part).Where(given.Has)];
            foreach (var part in module.Descendants)
            {
                if (Written(part) is not [var key, .. var repeats])
                {
                    continue;
                }

                if (repeats is [var again, ..])
                {
                    given.Error(again, $"'{again}' and '{key}' are the same charge", "Keep one of them");
                }
                else if (part.Charge == Charge.Interest)
                {
                    given.Error(
                        key,
                        "the market matrix depends on which interest scenario bites",
                        "Enter 'interest_up' and 'interest_down' instead"
                    );
                }
                else if (part.Descendants.SelectMany(Written).FirstOrDefault() is { } hidden)
                {
                    given.Error(
                        hidden,
                        $"'{hidden}' is part of '{key}', which is also entered",
                        "Keep the total or its parts"
                    );
                }

                Add(part.Charge, given.Number(key, 0));
            }
        }
    }

    /// <summary>
    /// A part's own key, then its names in results and in a model, each also without the prefix that its place implies.
    /// </summary>
    private static IEnumerable<string> Spellings(ChargeNode module, ChargeNode part)
    {
        var inResults = ChargeNode.Names[part.Charge];
        var inModel = OtherNames.InModel(inResults);
        var prefix = inModel.StartsWith($"scr_{module.Key}_", StringComparison.Ordinal) ? $"scr_{module.Key}_" : "scr_";
        string[] others = [inResults, inModel, inModel[prefix.Length..]];
        return others.Except(module.Descendants.Select(each => each.Key)).Prepend(part.Key);
    }
}
