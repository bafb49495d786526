/* `power`: the supply, VLCD and the RC oscillator's corner. */
#include "scenarios/runner/values.h"
#include "sim/names.h"

const char *const power_keys[] = {"vdd", "vlcd", "osc", NULL};

/* `on` means the voltage that the supply last had; after `vdd: 0`, the default. */
static bool read_supply(const struct run *run, const struct node *node, int64_t *mv)
{
    if (name_equal(node->text, "off") || name_equal(node->text, "false")) {
        *mv = 0;
        return true;
    }
    if (name_equal(node->text, "on") || name_equal(node->text, "true")) {
        int last_mv = run->board ? run->board->config.vdd_mv : 0;
        *mv = last_mv ? last_mv : board_config_default(run->part).vdd_mv;
        return true;
    }
    if (node_quantity(node, "the supply", QUANTITY_VOLTAGE, mv, run->error))
        return true;
    error_append(run->error, ", or as on or off");
    return false;
}

bool step_power(struct run *run, const struct node *node)
{
    bool map = node->kind == NODE_MAP;
    if (map && (!node_check_keys(node, power_keys, "power", run->error) ||
                !entries_expect(node, "power", "{vdd: 5V, vlcd: 3V}", run->error)))
        return false;
    const struct node *vdd = map ? node_get(node, "vdd") : node;
    const struct node *vlcd = node_get(node, "vlcd");
    const struct node *osc = node_get(node, "osc");
    int64_t vdd_mv = 0;
    int64_t vlcd_mv = 0;
    struct rc_setting corner = {0};
    if ((vdd && !read_supply(run, vdd, &vdd_mv)) ||
        !node_quantity(vlcd, "vlcd", QUANTITY_VOLTAGE, &vlcd_mv, run->error))
        return false;
    if (osc && !rc_setting_parse(osc->text, &corner, run->error))
        return node_blame(osc, run->error);
    if (!run->board)
        return true;

    /* The two move together: the new VDD must not be judged against the old VLCD. */
    if (vdd && vlcd)
        board_set_vlcd(run->board, VLCD_FULL_CONTRAST);
    if (vdd)
        board_set_vdd(run->board, (int)vdd_mv);
    if (vlcd)
        board_set_vlcd(run->board, (int)vlcd_mv);
    if (osc)
        board_set_rc(run->board, corner);
    if (!run->board->supply.on)
        run->sent = settings_at_reset();
    return true;
}
