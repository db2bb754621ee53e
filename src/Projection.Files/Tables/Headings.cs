using Projection.Modeling.Faults;

namespace Projection.Files.Tables;

/// <summary>The other names under which a column or an assumption may appear.</summary>
internal static class Headings
{
    private static readonly Dictionary<string, string[]> Known = new(Names.Comparer)
    {
        ["origin"] =
        [
            "origin year",
            "accident year",
            "underwriting year",
            "année de survenance",
            "exercice de survenance",
            "survenance",
            "année d'origine",
            "origine",
            "Anfalljahr",
            "Schadenjahr",
            "anno di accadimento",
        ],
        ["accident_year"] =
        [
            "origin",
            "année de survenance",
            "exercice de survenance",
            "survenance",
            "Anfalljahr",
            "Schadenjahr",
            "anno di accadimento",
        ],
        ["development"] =
        [
            "development year",
            "development lag",
            "dev",
            "lag",
            "développement",
            "année de développement",
            "déroulement",
            "Abwicklungsjahr",
            "anno di sviluppo",
        ],
        ["cumulative"] =
        [
            "cumul",
            "cumulé",
            "montant cumulé",
            "paiements cumulés",
            "règlements cumulés",
            "kumuliert",
            "cumulato",
        ],
        ["year"] = ["année", "exercice", "Jahr", "anno"],
        ["maturity"] = ["maturité", "échéance", "Laufzeit", "scadenza"],
        ["rate"] = ["taux", "Zinssatz", "tasso"],
        ["value"] = ["valeur", "Wert", "valore"],
        ["amount"] = ["montant", "Betrag", "importo"],
        ["name"] = ["nom", "libellé", "nome"],
        ["node"] = ["nœud", "noeud"],
        ["entity"] = ["entité"],
        ["assumption"] = ["hypothèse", "Annahme", "ipotesi"],
        ["pattern"] = ["cadence"],
        ["class"] = ["classe", "classe d'actifs"],
        ["currency"] = ["devise", "Währung", "valuta"],
        ["rating"] = ["notation"],
        ["market_value"] = ["valeur de marché", "Marktwert"],
        ["book_value"] = ["valeur comptable", "valeur nette comptable", "VNC", "Buchwert"],
        ["loss_ratio"] = ["S/P", "ratio S/P", "Schadenquote"],
        ["written_premium"] = ["primes émises", "gebuchte Beiträge", "premi emessi"],
        ["earned_premium"] = ["primes acquises", "verdiente Beiträge", "premi di competenza"],
        ["opening_reserves"] = ["PSAP", "Schadenrückstellung", "riserva sinistri"],
        ["reserve"] = ["PSAP", "provision"],
        ["upr"] = ["PPNA", "Beitragsüberträge", "riserva premi"],
    };

    public static IEnumerable<string> Aliases(string name) => Known.GetValueOrDefault(name, []);

    /// <summary>Whether a column is one of remarks, which is left unread without a word.</summary>
    public static bool IsRemark(string heading) =>
        Names.Fold(heading).TrimEnd('s')
            is "note"
                or "comment"
                or "remark"
                or "commentaire"
                or "remarque"
                or "description"
                or "source";

    public static bool Same(string heading, string name) =>
        Names.Same(heading.Replace('\u2019', '\''), name.Replace('\u2019', '\''));

    public static bool Means(string heading, string name) =>
        Same(heading, name) || Aliases(name).Any(alias => Same(heading, alias));
}
