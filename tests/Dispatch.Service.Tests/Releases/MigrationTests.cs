using System.Security.Cryptography;
using System.Text.Json;

namespace Dispatch.Service.Tests.Releases;

/// <summary>A database that has had a migration never runs it again, so an edit would reach only new databases.</summary>
public class MigrationTests
{
    [Theory, ClassData<EachRelease>]
    public void Released_migrations_are_unchanged(string commit)
    {
        var releasedHashes = new Release(commit).ReadJson("migrations.json").Deserialize<Dictionary<string, string>>();
        var sources = Directory.GetFiles(TestFiles.InRepository("src"), "*.cs", SearchOption.AllDirectories);

        Assert.NotEmpty(releasedHashes);
        foreach (var (name, releasedHash) in releasedHashes)
        {
            var path = Array.Find(sources, source => Path.GetFileName(source) == name);
            Assert.True(path is not null, $"The released migration {name} is gone.");

            var hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));
            Assert.True(hash == releasedHash, $"The released migration {name} has been edited. Add a new migration instead.");
        }
    }
}
