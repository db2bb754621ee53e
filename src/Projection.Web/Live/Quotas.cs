using System.Threading.RateLimiting;
using Projection.Files.Text;

namespace Projection.Web.Live;

/// <summary>The most that one visitor may ask of a server. docs/api.md states them.</summary>
internal static class Quotas
{
    public const int BodyBytes = Limits.Megabyte;
    public const int UploadBytes = 64 * Limits.Megabyte;
    public const int UnpackedBytes = 256 * Limits.Megabyte;
    public const int UploadedFiles = 1000;
    public const int Policies = 10_000_000;
    public const int EditsAtOnce = 20_000;
    public const int CommentLength = 2000;
    public const int PageSize = 10_000;
    public const int RequestsASecond = 500;
    public const int ChangesASecond = 20;
    public const int ChangesAtOnce = 200;
    public const int Connections = 2000;

    public static RateLimitPartition<string> Bucket(string client, int aSecond, int atOnce) =>
        RateLimitPartition.GetTokenBucketLimiter(client, _ => new()
            {
                TokenLimit = atOnce,
                TokensPerPeriod = aSecond,
                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            });
}
