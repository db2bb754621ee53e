using System.Buffers;
using System.Runtime.Intrinsics;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Reinsurance;

/// <summary>A share of what a segment recovers, which another segment of the model bears.</summary>
internal readonly record struct Transfer(int To, double Share);

/// <summary>A treaty over the coming year.</summary>
/// <param name="Segments">The indices of the segments that it covers.</param>
internal readonly record struct TreatyInForce(TreatyTerms Terms, int[] Segments, TreatyYear Year)
{
    /// <summary>Converts the treaty's amounts to the currency of the losses.</summary>
    public double Rate { get; init; } = 1;

    /// <summary>The share of its reinsurers that is counted on.</summary>
    public double Counted { get; init; } = 1;

    /// <summary>For each of its segments, where its recoveries go. Null if they all leave the model.</summary>
    public Transfer[][]? Transfers { get; init; }

    /// <summary>What a loss adds to the layer of a stop loss, on top of the year's expected claims.</summary>
    public double StopLoss(double loss) =>
        Rate * Terms.Placed * (Layer(Year.ExpectedClaims + (loss / Rate)) - Layer(Year.ExpectedClaims));

    private double Layer(double claims) => Math.Min(Terms.StopLoss(claims, Year.SubjectPremium), Year.TermLeft);
}

/// <summary>Passes the losses of a catastrophe scenario through the treaties, in inuring order and loss by loss.</summary>
/// <param name="borne">How many segments, from the first, count in the net loss; the others only pass losses on.</param>
/// <param name="segments">How many there are, where losses pass from one to another.</param>
internal sealed class CatastropheCover(TreatyInForce[] treaties, int borne = int.MaxValue, int segments = 0)
    : ICatastropheCover
{
    private readonly bool hasTower = Array.Exists(treaties, treaty => treaty.Terms.IsStacked);
    private readonly Response[] responses = Array.ConvertAll(treaties, treaty => Response.Of(treaty.Terms));

    public bool Allocates { get; init; } = true;

    public double NetLoss(ReadOnlySpan<CatastropheLoss> losses)
    {
        var width = segments;
        foreach (var loss in losses)
        {
            width = loss.Shares.Segments is [.., var last] ? Math.Max(width, last + 1) : width;
        }

        var size = losses.Length * width * (hasTower ? 2 : 1);
        var rented = size <= 512 ? null : ArrayPool<double>.Shared.Rent(size);
        var held = rented is null ? stackalloc double[size] : rented.AsSpan(0, size);
        held.Clear();
        var year = new Year(held[..(losses.Length * width)], held[(losses.Length * width)..], width, borne);
        for (var i = 0; i < losses.Length; i++)
        {
            var ((reached, shares), gross, count) = (losses[i].Shares, losses[i].Gross, losses[i].Count);
            for (var place = 0; place < shares.Length; place++)
            {
                held[(i * width) + reached[place]] = shares[place] * gross * count;
            }
        }

        var net = 0.0;
        for (var i = 0; i < treaties.Length; i++)
        {
            ref readonly var treaty = ref treaties[i];
            ref readonly var response = ref responses[i];
            year.Start(treaty, losses.Length);
            if (response.IsByLoss)
            {
                net +=
                    ByLoss(treaty, response.OnRisks, losses, year, LossKind.SingleRisk)
                    + ByLoss(treaty, response.OnEvents, losses, year, LossKind.Event);
            }
            else if (response.IsOnTheYear)
            {
                OnTheYear(treaty, losses.Length, year);
            }
        }

        for (var i = 0; i < losses.Length; i++)
        {
            net = Add(net, held.Slice(i * width, Math.Min(width, borne)));
        }

        if (rented is not null)
        {
            ArrayPool<double>.Shared.Return(rented);
        }

        return net;
    }

    /// <summary>Adds in their order, and passes quickly over the many segments that bear nothing.</summary>
    private static double Add(double sum, ReadOnlySpan<double> amounts)
    {
        const int Run = 8;
        for (var first = 0; first < amounts.Length; first += Run)
        {
            var run = amounts.Slice(first, Math.Min(Run, amounts.Length - first));
            foreach (var amount in run.Length == Run && Vector512.Create(run) == Vector512<double>.Zero ? [] : run)
            {
                sum += amount;
            }
        }

        return sum;
    }

    private static void OnTheYear(in TreatyInForce treaty, int losses, Year year)
    {
        var subject = 0.0;
        for (var i = 0; treaty.Terms.Type == TreatyType.StopLoss && i < losses; i++)
        {
            subject += year.Subject(treaty, i);
        }

        var share = treaty.Terms.Type switch
        {
            TreatyType.QuotaShare => treaty.Terms.ClaimsShare,
            TreatyType.Surplus => 1,
            _ => subject <= 0 ? 0 : treaty.StopLoss(subject) / subject,
        };
        for (var i = 0; i < losses; i++)
        {
            year.Recover(treaty, i, share);
        }
    }

    /// <summary>Applies a layer to each loss of its kind, and returns the price of its reinstatements.</summary>
    private static double ByLoss(
        in TreatyInForce treaty,
        in LayerTerms? onKind,
        ReadOnlySpan<CatastropheLoss> losses,
        in Year year,
        LossKind kind
    )
    {
        if (onKind is not { } layer)
        {
            return 0;
        }

        var (inLayer, relief) = (0.0, 0.0);
        for (var i = 0; i < losses.Length; i++)
        {
            if (losses[i].Kind == kind && year.Subject(treaty, i) / treaty.Rate is > 0 and var subject)
            {
                var before = layer.OnYear(inLayer);
                inLayer += losses[i].Count * layer.OnLoss(subject / losses[i].Count);
                relief += year.Recover(treaty, i, treaty.Terms.Placed * (layer.OnYear(inLayer) - before) / subject);
            }
        }

        if (relief == 0)
        {
            return 0;
        }

        // Whoever bears the recoveries receives the price.
        var (used, terms) = (layer.OnYear(inLayer), treaty.Terms);
        var price =
            Math.Min(used, layer.Restored)
            / layer.Limit
            * terms.Basis[Input.ReinstatementRate, terms.Year]
            * treaty.Year.Premium;
        return price * relief / (terms.Placed * used);
    }

    /// <summary>How a treaty responds, read once for all the scenarios.</summary>
    private readonly record struct Response(bool IsByLoss, bool IsOnTheYear, LayerTerms? OnRisks, LayerTerms? OnEvents)
    {
        public static Response Of(TreatyTerms terms) =>
            terms.Type == TreatyType.ExcessOfLoss
                ? new(true, false, terms.LayerOn(LossKind.SingleRisk), terms.LayerOn(LossKind.Event))
                : new(false, terms.CoversCatastrophes, null, null);
    }

    /// <summary>By loss and segment, what is retained of all its occurrences, and what the layers of the current tower took.</summary>
    private readonly ref struct Year(Span<double> retained, Span<double> tower, int width, int borne)
    {
        private readonly Span<double> retained = retained;
        private readonly Span<double> tower = tower;

        public void Start(in TreatyInForce treaty, int losses)
        {
            for (var i = 0; !tower.IsEmpty && !treaty.Terms.IsStacked && i < losses; i++)
            {
                foreach (var s in treaty.Segments)
                {
                    if (s < width)
                    {
                        tower[(i * width) + s] = 0;
                    }
                }
            }
        }

        public double Subject(in TreatyInForce treaty, int loss)
        {
            var sum = 0.0;
            Span<double> held = retained.Slice(loss * width, width),
                taken = tower.IsEmpty ? [] : tower.Slice(loss * width, width);
            foreach (var s in treaty.Segments)
            {
                if ((uint)s < (uint)held.Length)
                {
                    sum += (uint)s < (uint)taken.Length ? held[s] + taken[s] : held[s];
                }
            }

            return sum;
        }

        /// <summary>Returns how much the net loss falls.</summary>
        public double Recover(in TreatyInForce treaty, int loss, double share)
        {
            var relief = 0.0;
            for (var place = 0; share != 0 && place < treaty.Segments.Length; place++)
            {
                if (treaty.Segments[place] is var s && s >= width)
                {
                    continue;
                }

                var whole = Subject((loss * width) + s) * share * (treaty.Year.SurplusShares?[place] ?? 1);
                retained[(loss * width) + s] -= treaty.Counted * whole;
                relief += s < borne ? treaty.Counted * whole : 0;
                if (!tower.IsEmpty)
                {
                    tower[(loss * width) + s] += treaty.Counted * whole;
                }

                foreach (var (to, part) in treaty.Transfers?[place] ?? [])
                {
                    retained[(loss * width) + to] += Math.Min(part, treaty.Counted) * whole;
                    relief -= to < borne ? Math.Min(part, treaty.Counted) * whole : 0;
                }
            }

            return relief;
        }

        private double Subject(int cell) => retained[cell] + (tower.IsEmpty ? 0 : tower[cell]);
    }
}
