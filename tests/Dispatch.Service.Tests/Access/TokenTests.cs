using System.Security.Cryptography;
using Dispatch.Planning;

namespace Dispatch.Service.Tests;

public class TokenTests
{
    [Fact]
    public async Task Only_a_sound_token_with_a_role_is_admitted()
    {
        await using var provider = await MockProvider.StartAsync();
        await using var service = await TestService.StartAsync(
            Db.Sqlite, null, $"Oidc:Authority={provider.Authority}", "Oidc:Audience=dispatch",
            "Oidc:RoleClaim=groups", "Oidc:StaffValues=porters, it");
        using var otherKey = RSA.Create(2048);
        var later = service.Now.AddHours(1);

        var me = await MeAsync(provider.Token(later, ["dispatch-viewer", "porters"]));
        Assert.Equal(("night-porter", "staff"), (me.Succeeded()["name"], me["role"]));
        await service.SubmitAsync("t1");
        (await service.GetAsync("keys")).IsProblem(403, "Authorization", "staff");
        Assert.Equal("viewer", (await MeAsync(provider.Token(later, ["dispatch-viewer"])))["role"]);
        Assert.Equal("admin", (await MeAsync(provider.Token(later, ["dispatch-admin"])))["role"]);
        Assert.Equal(["night-porter"], (await service.GetAsync("audit")).Each("actor"));

        (await MeAsync(provider.Token(later, ["kitchen"]))).IsProblem(403, "Authorization", "no role");
        (await MeAsync(provider.Token(service.Now.AddMinutes(-2), ["it"]))).IsProblem(401, "Authorization", "expired");
        (await MeAsync(provider.Token(later, ["it"], audience: "payroll"))).IsProblem(401, "Authorization", "audience");
        (await MeAsync(provider.Token(later, ["it"], issuer: $"{provider.Authority}/other"))).IsProblem(401, "Authorization", "verified");
        (await MeAsync(provider.Token(later, ["it"], signer: otherKey))).IsProblem(401, "Authorization", "verified");
        (await MeAsync("not.a.token")).IsProblem(401, "Authorization", "verified");
        (await MeAsync(TestService.AdminKey)).Succeeded();

        Task<Answer> MeAsync(string token)
        {
            service.Key = token;
            return service.GetAsync("me");
        }
    }

    [Fact]
    public async Task Tokens_are_refused_unless_a_provider_is_configured_and_answers()
    {
        await using var provider = await MockProvider.StartAsync();
        await using var off = await TestService.StartAsync(Db.Sqlite);
        await using var lost = await TestService.StartAsync(
            Db.Sqlite, null, $"Oidc:Authority={provider.Authority}/gone", "Oidc:Audience=dispatch");
        off.Key = lost.Key = provider.Token(off.Now.AddHours(1), ["dispatch-admin"]);

        (await off.GetAsync("me")).IsProblem(401, "Authorization", "does not know");
        (await lost.GetAsync("me")).IsProblem(401, "Authorization", "cannot be reached");
    }

    [Fact]
    public async Task A_provider_needs_a_sound_address_and_an_audience()
    {
        var refusal = await Assert.ThrowsAsync<InvalidInputException>(
            () => TestService.StartAsync(Db.Sqlite, null, "Oidc:Authority=login"));

        Assert.Contains("Dispatch__Oidc__Authority: must be an https address", refusal.Message);
        Assert.Contains("Dispatch__Oidc__Audience: is missing", refusal.Message);
    }
}
