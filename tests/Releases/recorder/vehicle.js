/** @import {Service} from "./service.js" */
import { once } from "node:events";
import mqtt from "mqtt";
import { until } from "./waiting.js";

/** A VDA 5050 vehicle that does nothing by itself: its scene says what it reports. */
export class Vehicle {
  /** @type {any[]} */
  orders = [];

  /** @type {any[]} */
  instantActions = [];

  #headerId = 0;

  /**
   * @param {string} id
   * @param {string} node
   * @param {mqtt.MqttClient} client
   */
  constructor(id, node, client) {
    this.id = id;
    this.client = client;
    this.topic = `uagv/v2/acme/${id}`;

    /** @type {Record<string, unknown>} */
    this.state = {
      orderId: "",
      orderUpdateId: 0,
      lastNodeId: node,
      lastNodeSequenceId: 0,
      nodeStates: [],
      edgeStates: [],
      actionStates: [],
      driving: false,
      operatingMode: "AUTOMATIC",
      errors: [],
      safetyState: { eStop: "NONE", fieldViolation: false },
      batteryState: { batteryCharge: 100, charging: false },
    };
  }

  /**
   * Enrols a vehicle and connects it. The service hears nothing until the first report.
   * @param {Service} service
   * @param {string} id
   * @param {string} node
   */
  static async enrol(service, id, node) {
    await service.send("PUT", `vehicles/${id}`, { manufacturer: "acme", serialNumber: id, capacity: 2 });
    const client = mqtt.connect(service.settings.Dispatch__Vda5050__Broker, { reconnectPeriod: 0 });
    await once(client, "connect");

    const vehicle = new Vehicle(id, node, client);
    client.on("message", (topic, payload) => vehicle.#hear(topic, JSON.parse(`${payload}`)));
    await new Promise((subscribed) => client.subscribe([`${vehicle.topic}/order`, `${vehicle.topic}/instantActions`], subscribed));
    return vehicle;
  }

  /** @param {Record<string, unknown>} changes To the state that was last reported. */
  report(changes = {}) {
    Object.assign(this.state, changes);
    const header = { headerId: this.#headerId++, timestamp: new Date(), version: "2.1.0", manufacturer: "acme", serialNumber: this.id };
    this.client.publish(`${this.topic}/state`, JSON.stringify({ ...header, ...this.state }));
  }

  /** Waits for an order or an update that the vehicle's state does not show yet. */
  async nextOrder() {
    await until(`${this.id} gets an order`, () => this.orders.length > 0 && !this.#shows(this.orders.at(-1)));
    return this.orders.at(-1);
  }

  /**
   * Reports that it has taken the next order, and stands at that order's first node.
   * @param {Record<string, unknown>} changes
   */
  async acceptOrder(changes = {}, actionStatus = "WAITING") {
    const order = await this.nextOrder();
    const [first, ...ahead] = /** @type {any[]} */ (order.nodes);
    const actions = [first, ...ahead].flatMap((node) => node.actions);
    this.report({
      orderId: order.orderId,
      orderUpdateId: order.orderUpdateId,
      lastNodeId: first.nodeId,
      lastNodeSequenceId: first.sequenceId,
      nodeStates: ahead,
      edgeStates: order.edges,
      actionStates: actions.map(({ actionId }) => ({ actionId, actionStatus })),
      ...changes,
    });
    return order;
  }

  /** @param {string} actionType */
  wasTold(actionType) {
    return this.instantActions.some((action) => action.actionType === actionType);
  }

  /** @param {any} order */
  #shows(order) {
    return order.orderId === this.state.orderId && order.orderUpdateId === this.state.orderUpdateId;
  }

  /**
   * @param {string} topic
   * @param {any} message
   */
  #hear(topic, message) {
    if (topic.endsWith("/order")) {
      this.orders.push(message);
    } else {
      this.instantActions.push(...message.actions);
    }
  }
}
