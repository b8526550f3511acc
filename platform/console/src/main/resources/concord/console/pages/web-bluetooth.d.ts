/** The part of Web Bluetooth that the console uses. */

export interface Characteristic extends EventTarget {
  uuid: string;
  value?: DataView;
  properties: { notify: boolean; indicate: boolean; write: boolean; writeWithoutResponse: boolean };
  startNotifications(): Promise<unknown>;
  writeValueWithResponse(bytes: Uint8Array): Promise<void>;
  writeValueWithoutResponse(bytes: Uint8Array): Promise<void>;
}

export interface Service {
  uuid: string;
  getCharacteristics(): Promise<Characteristic[]>;
}

export interface Radio extends EventTarget {
  name?: string;
  gatt: {
    connected: boolean;
    connect(): Promise<unknown>;
    disconnect(): void;
    getPrimaryServices(): Promise<Service[]>;
  };
}

declare global {
  interface Navigator {
    bluetooth?: { requestDevice(options: object): Promise<Radio> };
  }
}
